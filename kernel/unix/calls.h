/* What this folder's system calls share. Their contracts are in lib/common/unix. */
#pragma once

#include "mem/user_memory.h"
#include "proc/process.h"
#include "proc/user_limit.h"
#include "sched/wait_error.h"

#define SYSTEM_CALL(name, parameters) long sys_##name parameters;
#include "common/unix/file_calls.h"
#include "common/unix/ipc_calls.h"
#include "common/unix/signal_calls.h"
#undef SYSTEM_CALL
