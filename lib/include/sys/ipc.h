/* What System V's semaphores, message queues and shared memory have in common. */
#pragma once

#include <sys/types.h>

#define IPC_PRIVATE ((key_t)0)

#define IPC_CREAT 01000
#define IPC_EXCL 02000
#define IPC_NOWAIT 04000

#define IPC_RMID 0
#define IPC_SET 1
#define IPC_STAT 2
#define IPC_INFO 3 /* Linux's own, which Baton refuses */

/* The owner and the mode are kept, and never stand in anybody's way. */
struct ipc_perm {
    key_t __key;
    uid_t uid;
    gid_t gid;
    uid_t cuid;
    gid_t cgid;
    mode_t mode;
    unsigned short __seq;
};

/* For a path that names no file, the key comes from its letters. */
key_t ftok(const char *, int);
