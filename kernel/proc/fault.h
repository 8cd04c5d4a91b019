/* What happens when a program goes wrong: a message that says where, and the end of its process. */
#pragma once

#include "arch/trap.h"
#include "common/abi.h"

struct fault {
    int signal;           /* 0 for a misuse */
    const char *sentence; /* to follow the thread's name */

    /* For a misuse. */
    enum misuse misuse;
    user_address object;
};

/* For any exception. One in the kernel's own code is a panic. `address` is that of a page fault. */
void fault_handle(struct trap_frame *frame, uintptr_t address);

/* Ends the caller's process as by the signal, and reports why and where. */
void fault_end_process(int signal, const char *why);

/* Warns of a misuse that the program survives. */
void fault_warn(enum misuse misuse, user_address object);

/* Reports a fault of the calling thread. The sentence of a misuse may have {data} marks. May sleep.
 */
void fault_report(const char *prefix, const struct fault *fault);
