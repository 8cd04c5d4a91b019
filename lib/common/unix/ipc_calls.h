/* Part of the table in system_calls.h: System V IPC and POSIX message queues. The structures are in
 * ipc_abi.h. A wait on a System V object that is removed ends with -EIDRM. */
// clang-format off

/* `kind` is an enum ipc_kind, and `size` counts a set's semaphores or a segment's bytes. */
STEP_CALL(ipc_get, (int kind, int key, size_t size, int flags),
          "looks for a System V key", CALL_LOOKS)
STEP_CALL(ipc_remove, (int kind, int ipc),
          "removes a System V id", 0, NAMED("removes %s"))
/* The smallest id of that kind above `ipc`, or -ENOENT. */
STEP_CALL(ipc_next, (int kind, int ipc),
          "lists the System V ids", CALL_LOOKS)
/* These take a struct ipc_status. The second sets only its owner, mode and capacity. */
STEP_CALL(ipc_status, (int kind, int ipc, user_address status),
          "looks at a System V id", CALL_LOOKS, NAMED("looks at %s"))
STEP_CALL(ipc_change, (int kind, int ipc, user_address status),
          "changes a System V id", 0, NAMED("changes %s"))

/* Takes an array of struct sembuf. */
STEP_CALL(ipc_operate, (int ipc, user_address operations, size_t count, uint64_t deadline),
          "calls semop", CALL_LOOKS)
/* As semctl, for its commands from GETPID to SETALL. */
STEP_CALL(ipc_values, (int ipc, int member, int command, uint64_t value),
          "calls semctl", CALL_LOOKS)

/* [cancel] As msgsnd and msgrcv. */
STEP_CALL(ipc_send, (int ipc, user_address message, size_t size, int flags),
          "calls msgsnd", CALL_LOOKS, NAMED("sends to %s"))
STEP_CALL(ipc_receive, (int ipc, user_address message, size_t size, long type, int flags),
          "calls msgrcv", CALL_LOOKS, NAMED("receives from %s"))

/* As shmat and shmdt. */
STEP_CALL(ipc_attach, (int ipc, user_address start, int flags),
          "calls shmat", 0, NAMED("attaches %s"))
STEP_CALL(ipc_detach, (user_address start),
          "calls shmdt", 0, NAMED("detaches %s"))

/* A POSIX queue is a descriptor. `attributes` is a struct mq_attr, or null. */
STEP_CALL(queue_open, (user_address name, int flags, user_address attributes),
          "opens a message queue", CALL_LOOKS, NAMED("opens %s"))
STEP_CALL(queue_unlink, (user_address name),
          "unlinks a message queue", 0, NAMED("unlinks %s"))
/* [cancel] The second stores the priority unless that is null, and returns the size. */
STEP_CALL(queue_send, (int descriptor, user_address buffer, size_t size, unsigned priority,
                       uint64_t deadline),
          "calls mq_send", CALL_LOOKS | CALL_MAY_KILL, NAMED("sends to %s"))
STEP_CALL(queue_receive, (int descriptor, user_address buffer, size_t size, user_address priority,
                          uint64_t deadline),
          "calls mq_receive", CALL_LOOKS, NAMED("receives from %s"))
/* As mq_setattr; either pointer may be null. */
STEP_CALL(queue_attributes, (int descriptor, user_address attributes, user_address old),
          "calls mq_getattr", CALL_LOOKS, NAMED("looks at %s"))
/* Asks for a signal (0 for none) with `value`, for thread `id` unless that is 0, when a message
 * comes to the empty queue. A signal of -1 takes the request back. */
STEP_CALL(queue_notify, (int descriptor, int signal, uint64_t value, int id),
          "calls mq_notify", 0, NAMED("asks for notice from %s"))
