/* One CPU runs at a time. The others wait for their turn, each on a stack of its own that lies
 * outside the checkpoint. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

void relay_init(void);

/* Each other CPU calls relay_join once. The first calls relay_begin, and has the first turn. */
void relay_join(void);
void relay_begin(void);
extern bool relay_has_begun;

/* Lets that CPU run, and returns when the caller's CPU has the turn again. */
void relay_pass(int cpu);

bool relay_is_my_turn(void);

/* The frame pointer of the code that a waiting CPU will go on with. */
uintptr_t relay_frame(int cpu);

/* As setjmp and longjmp, for the whole machine: relay_mark returns again after each relay_rewind,
 * with every CPU and all memory as they were. */
void relay_mark(void);
_Noreturn void relay_rewind(void);
