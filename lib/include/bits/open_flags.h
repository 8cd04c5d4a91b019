/* The flags of open, shm_open and their kin. Programs include <fcntl.h> instead. */
#pragma once

#define O_RDONLY 00
#define O_WRONLY 01
#define O_RDWR 02
#define O_ACCMODE 03
#define O_CREAT 0100
#define O_EXCL 0200
#define O_TRUNC 01000
#define O_APPEND 02000
#define O_NONBLOCK 04000
#define O_NDELAY O_NONBLOCK
#define O_DIRECTORY 0200000
#define O_NOFOLLOW 0400000
#define O_CLOEXEC 02000000

/* These are accepted, and have nothing to do. */
#define O_NOCTTY 0400
#define O_DSYNC 010000
#define O_ASYNC 020000
#define O_DIRECT 040000
#define O_LARGEFILE 0
#define O_NOATIME 01000000
#define O_SYNC 04010000
#define O_RSYNC O_SYNC
#define O_FSYNC O_SYNC

/* glibc's own names for some of them, which editors suggest. */
#define __O_DIRECTORY O_DIRECTORY
#define __O_NOFOLLOW O_NOFOLLOW
#define __O_CLOEXEC O_CLOEXEC
#define __O_DIRECT O_DIRECT
#define __O_DSYNC O_DSYNC
#define __O_LARGEFILE O_LARGEFILE
#define __O_NOATIME O_NOATIME
