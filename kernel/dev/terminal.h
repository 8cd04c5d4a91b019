/* The console's input. On a terminal it is echoed and edited a line at a time, unless it is raw;
 * Ctrl-C interrupts the foreground job, Ctrl-\ ends it, Ctrl-D ends the input and Ctrl-T dumps
 * threads and locks. */
#pragma once

#include "sched/wait_limit.h"
#include <stdbool.h>

/* What the keys do to processes. They may sleep. */
struct terminal_handlers {
    void (*interrupt_job)(int job); /* Ctrl-C */
    void (*quit_job)(int job);      /* Ctrl-\ */
    void (*input_changes)(void);    /* a read that would have waited may now go ahead */
};

void terminal_init(struct terminal_handlers handlers);

/* These may sleep. On a terminal, only the foreground job's reads go ahead. */
long terminal_read(user_address buffer, size_t size, struct wait_limit limit);
bool terminal_has_input(void); /* a read by the caller would not wait */
void terminal_set_raw(bool raw);
void terminal_set_foreground(int job); /* 0 for the first job */
