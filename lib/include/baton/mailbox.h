/* Message passing, through a mailbox or straight to a process.
 *
 * Messages arrive whole and in order. A mailbox works between processes in shared memory.
 * Functions return 0 or an error number. A try gives EAGAIN where the plain call would wait, and a
 * timed call ETIMEDOUT at `deadline` on CLOCK_REALTIME. Sends and receives are cancellation points.
 */
#pragma once

#include <bits/pthread_types.h>
#include <sys/types.h>
#include <time.h>

#define BATON_MESSAGE_MAX 128  /* bytes in a message; more gives EMSGSIZE */
#define BATON_MAILBOX_MAX 1024 /* the greatest capacity */

typedef struct {
    struct __baton_object __object;
} baton_mailbox_t;

typedef struct {
    pid_t sender; /* the process that sent it, which cannot be forged */
    unsigned size;
    char data[BATON_MESSAGE_MAX];
} baton_message_t;

/* A sender waits while `capacity` messages are unread. With capacity 0, as in a mailbox of all
 * zero bytes, it waits for a receiver: a rendezvous. */
int baton_mailbox_init(baton_mailbox_t *mailbox, int capacity);

/* Drops unread messages. EBUSY while threads wait. */
int baton_mailbox_destroy(baton_mailbox_t *mailbox);

int baton_mailbox_send(baton_mailbox_t *mailbox, const void *data, size_t size);
int baton_mailbox_trysend(baton_mailbox_t *mailbox, const void *data, size_t size);
int baton_mailbox_timedsend(baton_mailbox_t *mailbox, const void *data, size_t size,
                            const struct timespec *deadline);

int baton_mailbox_receive(baton_mailbox_t *mailbox, baton_message_t *message);
int baton_mailbox_tryreceive(baton_mailbox_t *mailbox, baton_message_t *message);
int baton_mailbox_timedreceive(baton_mailbox_t *mailbox, baton_message_t *message,
                               const struct timespec *deadline);

/* Every process also has a mailbox of its own, for 16 messages, which needs no shared memory.
 * A send gives ESRCH if there is no such process, or if it ends while the sender waits. */

int baton_process_send(pid_t process, const void *data, size_t size);
int baton_process_trysend(pid_t process, const void *data, size_t size);
int baton_process_timedsend(pid_t process, const void *data, size_t size,
                            const struct timespec *deadline);

int baton_process_receive(baton_message_t *message);
int baton_process_tryreceive(baton_message_t *message);
int baton_process_timedreceive(baton_message_t *message, const struct timespec *deadline);
