/* Backtraces, by following frame pointers. They read through the page tables, so they never fault.
 */
#pragma once

#include "sched/thread.h"

enum { BACKTRACE_LIMIT = 16 };

struct backtrace {
    int pid; /* 0 for kernel code */
    int depth;
    uintptr_t code[BACKTRACE_LIMIT]; /* innermost first */
    uintptr_t frames[BACKTRACE_LIMIT];
};

/* The callers of the function with that frame pointer, or where kernel code has the registers. */
void backtrace_kernel(struct backtrace *trace, uintptr_t frame);
void backtrace_kernel_at(struct backtrace *trace, const struct trap_frame *registers);

/* Where a program's thread last left user mode, or where it has the given registers. */
void backtrace_user(struct backtrace *trace, const struct thread *thread);
void backtrace_user_at(struct backtrace *trace, const struct thread *thread,
                       const struct trap_frame *registers);

/* Where a thread that is not running stands: in its program, if it has one. */
void backtrace_thread(struct backtrace *trace, const struct thread *thread);

/* Inside a report: one line for each frame. */
void backtrace_report(const struct backtrace *trace);

/* Writes the {site} mark that stands for the backtrace in one line. */
enum { SITE_MARK_SIZE = 24 + 20 * BACKTRACE_LIMIT };
void backtrace_mark(const struct backtrace *trace, char mark[SITE_MARK_SIZE]);
