/* The calls of Linux's that `syscall` accepts. Any other number gives ENOSYS. */
#pragma once

#include <asm/unistd.h>

#define SYS_read __NR_read
#define SYS_write __NR_write
#define SYS_sched_yield __NR_sched_yield
#define SYS_getpid __NR_getpid
#define SYS_kill __NR_kill
#define SYS_getppid __NR_getppid
#define SYS_gettid __NR_gettid
#define SYS_tkill __NR_tkill
#define SYS_futex __NR_futex
#define SYS_exit_group __NR_exit_group
#define SYS_tgkill __NR_tgkill
#define SYS_getcpu __NR_getcpu
