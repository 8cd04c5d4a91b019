/* The one call of Linux's that `syscall` accepts, since older programs have no gettid. */
#pragma once

#define SYS_gettid 186
#define __NR_gettid SYS_gettid
