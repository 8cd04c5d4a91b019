/* The mailbox: messages from any senders to any receivers, each delivered once and in order.
 *
 * A sender waits while it is full, and a receiver while it is empty. With capacity 0 it is a
 * rendezvous: a send ends only when a receiver has the message. Letters are passed, not copied.
 */
#pragma once

#include "sched/wait_queue.h"

struct letter {
    struct list_link link;
    struct message message;
};

struct mailbox {
    struct spinlock lock; /* guards the rest */
    int capacity, count;
    bool closed;
    struct list letters;
    struct wait_queue senders, receivers;
};

void mailbox_init(struct mailbox *mailbox, const char *name, int capacity);

/* May sleep; a handler may call it with NO_WAIT. Stamps the letter with the sender's pid (a kernel
 * thread's id). After WAIT_OK the letter is the receiver's. */
enum wait_result mailbox_send(struct mailbox *mailbox, struct letter *letter,
                              struct wait_limit limit);

/* May sleep. */
enum wait_result mailbox_receive(struct mailbox *mailbox, struct letter **letter,
                                 struct wait_limit limit);

/* From now on a send gives WAIT_CLOSED, and so does a receive once the mailbox is empty. */
void mailbox_close(struct mailbox *mailbox);
