/* The bounded queue of messages under both System V's interface and POSIX's. Every function on a
 * queue needs ipc_lock. */
#pragma once

#include "arch/layout.h"
#include "unix/ipc/ipc.h"

enum { PARCEL_PIECES = IPC_MESSAGE_LIMIT / PAGE_SIZE };

/* A message, in the kernel's memory. */
struct parcel {
    struct list_link link;
    long type;         /* System V's; 0 for POSIX */
    unsigned priority; /* POSIX's; 0 for System V */
    uint64_t number;   /* how many were sent to its queue before it */
    size_t size;
    char *pieces[PARCEL_PIECES];
};

/* Returns 0 or a negated errno. These three need no lock. */
long parcel_from_user(user_address buffer, size_t size, struct parcel **made);
bool parcel_to_user(const struct parcel *parcel, user_address buffer, size_t size);
void parcel_free(struct parcel *parcel);

struct message_queue {
    const char *name;
    struct list parcels; /* by priority, and then by age */
    size_t count, bytes;
    size_t most_count, most_bytes;
    struct wait_queue senders, receivers;

    uintptr_t use_key;
    uint64_t sent, received;
};

/* A System V receiver may choose, as msgrcv does. */
struct choice {
    long type; /* 0 for any; below 0, the lowest up to its magnitude */
    bool is_except;
};

void message_queue_init(struct message_queue *queue, const char *name, size_t most_count,
                        size_t most_bytes);
void message_queue_destroy(struct message_queue *queue);

/* These two may let go of ipc_lock to sleep. The first takes over the parcel, even on failure. */
long message_queue_send(struct message_queue *queue, struct parcel *parcel,
                        struct wait_limit limit);
long message_queue_receive(struct message_queue *queue, struct choice choice,
                           struct parcel **parcel, struct wait_limit limit);

/* Call this with the result of copying a received parcel out, which it returns. After an error the
 * parcel goes back to its place, so that it is not lost. */
long message_queue_settle(struct message_queue *queue, struct parcel *parcel, long result);

/* Lets in the senders for whom there is room now. */
void message_queue_admit(struct message_queue *queue);
