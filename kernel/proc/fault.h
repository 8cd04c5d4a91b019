/* What happens when a program goes wrong: a message that says where, and the end of its process. */
#pragma once

#include "arch/trap.h"
#include "common/abi.h"

struct fault {
    int signal;           /* 0 for a misuse */
    const char *sentence; /* to follow the thread's name */
};

/* For an exception in user mode. `address` is that of a page fault. May sleep. */
void fault_handle(const struct trap_frame *frame, uintptr_t address);

/* Ends the caller's process as by the signal, and reports why and where. */
void fault_end_process(int signal, const char *why);

/* Warns of a misuse that the program survives. */
void fault_warn(enum misuse misuse, user_address object);

/* What a page fault was trying to do, such as "write to". */
const char *fault_access(const struct trap_frame *frame);
