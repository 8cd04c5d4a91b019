/* What the handlers of system calls share. Their contracts are in lib/common/system_calls.h. */
#pragma once

#include "mem/user_memory.h"
#include "proc/process.h"
#include "proc/user_limit.h"
#include "sched/wait_error.h"

#define SYSTEM_CALL(name, parameters) long sys_##name parameters;
#include "common/system_calls.h"
#undef SYSTEM_CALL

/* Called by trap_entry.S, with interrupts disabled. */
void syscall_handle(struct trap_frame *frame);
