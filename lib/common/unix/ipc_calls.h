/* Part of the table in system_calls.h: System V IPC and POSIX message queues. The structures are in
 * ipc_abi.h. A wait on a System V object that is removed ends with -EIDRM. */

/* `kind` is an enum ipc_kind, and `size` counts a set's semaphores or a segment's bytes. */
SYSTEM_CALL(ipc_get, (int kind, int key, size_t size, int flags))
SYSTEM_CALL(ipc_remove, (int kind, int ipc))
/* The smallest id of that kind above `ipc`, or -ENOENT. */
SYSTEM_CALL(ipc_next, (int kind, int ipc))
/* These take a struct ipc_status. The second sets only its owner, mode and capacity. */
SYSTEM_CALL(ipc_status, (int kind, int ipc, user_address status))
SYSTEM_CALL(ipc_change, (int kind, int ipc, user_address status))

/* Takes an array of struct sembuf. */
SYSTEM_CALL(ipc_operate, (int ipc, user_address operations, size_t count, uint64_t deadline))
/* As semctl, for its commands from GETPID to SETALL. */
SYSTEM_CALL(ipc_values, (int ipc, int member, int command, uint64_t value))

/* [cancel] As msgsnd and msgrcv. */
SYSTEM_CALL(ipc_send, (int ipc, user_address message, size_t size, int flags))
SYSTEM_CALL(ipc_receive, (int ipc, user_address message, size_t size, long type, int flags))

/* As shmat and shmdt. */
SYSTEM_CALL(ipc_attach, (int ipc, user_address start, int flags))
SYSTEM_CALL(ipc_detach, (user_address start))

/* A POSIX queue is a descriptor. `attributes` is a struct mq_attr, or null. */
SYSTEM_CALL(queue_open, (user_address name, int flags, user_address attributes))
SYSTEM_CALL(queue_unlink, (user_address name))
/* [cancel] The second stores the priority unless that is null, and returns the size. */
SYSTEM_CALL(queue_send, (int descriptor, user_address buffer, size_t size, unsigned priority,
                         uint64_t deadline))
SYSTEM_CALL(queue_receive, (int descriptor, user_address buffer, size_t size, user_address priority,
                            uint64_t deadline))
/* As mq_setattr; either pointer may be null. */
SYSTEM_CALL(queue_attributes, (int descriptor, user_address attributes, user_address old))
/* Asks for a signal (0 for none) with `value`, for thread `id` unless that is 0, when a message
 * comes to the empty queue. A signal of -1 takes the request back. */
SYSTEM_CALL(queue_notify, (int descriptor, int signal, uint64_t value, int id))
