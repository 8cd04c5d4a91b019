/* Linux's numbers for the calls that `syscall` accepts. */
#pragma once

#define __NR_read 0
#define __NR_write 1
#define __NR_sched_yield 24
#define __NR_getpid 39
#define __NR_kill 62
#define __NR_getppid 110
#define __NR_gettid 186
#define __NR_tkill 200
#define __NR_futex 202
#define __NR_exit_group 231
#define __NR_tgkill 234
#define __NR_getcpu 309
