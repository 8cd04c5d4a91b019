/* The types of POSIX, and the short names that programs written on Linux expect with them. */
#pragma once

#include <bits/timeval.h>
#include <bits/types.h>
#include <stdint.h>
#ifndef BATON_KERNEL
#include <bits/pthread_types.h>
#endif

typedef long blkcnt_t;
typedef long blksize_t;
typedef unsigned long dev_t;
typedef unsigned long ino_t;
typedef unsigned long nlink_t;
typedef unsigned long fsblkcnt_t;
typedef unsigned long fsfilcnt_t;
typedef int key_t;

#ifdef __USE_MISC
#include <bits/fd_set.h>
#include <endian.h>

typedef long loff_t;
typedef long register_t;
typedef long quad_t;
typedef unsigned long u_quad_t;
typedef char *caddr_t;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
#endif

typedef uint8_t u_int8_t;
typedef uint16_t u_int16_t;
typedef uint32_t u_int32_t;
typedef uint64_t u_int64_t;

/* glibc's own names for some of them, which editors suggest. */
typedef pid_t __pid_t;
typedef uid_t __uid_t;
typedef gid_t __gid_t;
typedef key_t __key_t;
typedef mode_t __mode_t;
typedef off_t __off_t;
typedef ssize_t __ssize_t;
typedef int __sig_atomic_t;
typedef time_t __time_t;
typedef clock_t __clock_t;
typedef useconds_t __useconds_t;
typedef suseconds_t __suseconds_t;
typedef id_t __id_t;
typedef ino_t __ino_t;
typedef dev_t __dev_t;
typedef nlink_t __nlink_t;
typedef blkcnt_t __blkcnt_t;
typedef blksize_t __blksize_t;
typedef clockid_t __clockid_t;
typedef timer_t __timer_t;
typedef socklen_t __socklen_t;
typedef intptr_t __intptr_t;
typedef intmax_t __intmax_t;
typedef uintmax_t __uintmax_t;
typedef long __syscall_slong_t;
typedef unsigned long __syscall_ulong_t;
typedef unsigned char __u_char;
typedef unsigned short __u_short;
typedef unsigned int __u_int;
typedef unsigned long __u_long;
typedef int8_t __int8_t;
typedef int16_t __int16_t;
typedef int32_t __int32_t;
typedef int64_t __int64_t;
typedef uint8_t __uint8_t;
typedef uint16_t __uint16_t;
typedef uint32_t __uint32_t;
typedef uint64_t __uint64_t;
