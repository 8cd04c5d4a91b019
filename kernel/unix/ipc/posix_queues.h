/* POSIX message queues: a name for a queue, and descriptors that lead to it. */
#pragma once

#include "base/use.h"
#include "proc/file.h"
#include "unix/ipc/message_queue.h"

/* Guarded by ipc_lock. It lasts while it has its name or is open. */
struct posix_queue {
    struct list_link link;
    char name[NAME_LIMIT];
    char label[USE_NAME_SIZE]; /* for reports */
    bool has_name;
    int opens;
    uintptr_t use_key;
    size_t message_size;
    struct message_queue queue;

    /* Who is to hear when a message comes to the empty queue. */
    struct {
        int pid; /* or 0 */
        int thread_id, signal;
        uint64_t value;
    } notice;
};

/* The open queue behind a descriptor, with a reference for the caller; or NULL. */
struct file *posix_queue_file(int descriptor);

/* Only while no program runs. */
void posix_queues_reset(void);
