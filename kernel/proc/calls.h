/* What the handlers of system calls share. Their contracts are in lib/common/system_calls.h. */
#pragma once

#include "mem/user_memory.h"
#include "proc/process.h"
#include "proc/stops.h"
#include "sched/wait_error.h"

#define SYSTEM_CALL(name, parameters) long sys_##name parameters;
#include "common/system_calls.h"
#undef SYSTEM_CALL
