/* What the kernel and the C library agree on about System V IPC and POSIX message queues. */
#pragma once

#include <stddef.h>
#include <sys/ipc.h>

enum ipc_kind { IPC_SEMAPHORES, IPC_MESSAGES, IPC_SEGMENT, IPC_KINDS };

enum {
    IPC_OBJECT_LIMIT = 4096, /* System V objects; and again, POSIX queues */
    IPC_MEMBER_LIMIT = 1024,
    IPC_OPERATION_LIMIT = 500,
    IPC_VALUE_LIMIT = 32767,
    IPC_MESSAGE_LIMIT = 8192,
    IPC_QUEUE_BYTES = 16384, /* of a new System V queue */
    QUEUE_USUAL_CAPACITY = 10,
    QUEUE_CAPACITY_LIMIT = 65536, /* a POSIX queue's messages, or a System V queue's bytes */
};

/* All that IPC_STAT tells of any kind. Of each pair, the first is for an operation, a send or an
 * attach, and the second for a receive or a detach. */
struct ipc_status {
    struct ipc_perm owner;
    time_t changed, times[2];
    pid_t creator, pids[2];
    size_t size;            /* semaphores, or bytes */
    size_t count;           /* messages, or attachments */
    size_t bytes, capacity; /* of messages: in the queue, and at most */
};
