/* What the handlers of system calls share. Their contracts are in lib/common/system_calls.h. */
#pragma once

#include "mem/user_memory.h"
#include "proc/process.h"
#include "sched/wait_error.h"

#define SYSTEM_CALL(name, parameters) long sys_##name parameters;
#include "common/system_calls.h"
#undef SYSTEM_CALL

/* Called by trap_entry.S, with interrupts disabled. */
void syscall_handle(struct trap_frame *frame);

/* The limit for a program's wait. A kill ends any; an asynchronous cancellation does too. */
struct wait_limit user_limit(uint64_t deadline);

/* The same, where a deferred cancellation may act as well. False if one is pending already. */
bool cancellation_point(uint64_t deadline, struct wait_limit *limit);

/* Returns 0, or -EFAULT. */
static inline long give_to_user(user_address to, const void *from, size_t size)
{
    return copy_to_user(to, from, size) ? 0 : -EFAULT;
}
