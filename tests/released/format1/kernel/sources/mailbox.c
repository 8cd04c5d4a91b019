/* The mailbox. A waiter's request is the place of a letter: the one it sends or gets. */
#include "sync/mailbox.h"
#include "debug/lock_checks.h"

static const struct wait_kind send_kind = {.name = "room in mailbox"};
static const struct wait_kind receive_kind = {.name = "a message in mailbox"};

void mailbox_init(struct mailbox *mailbox, const char *name, int capacity)
{
    *mailbox = (struct mailbox){.capacity = capacity};
    spinlock_init(&mailbox->lock, "mailbox");
    wait_queue_init(&mailbox->senders, &send_kind, name, NULL);
    wait_queue_init(&mailbox->receivers, &receive_kind, name, NULL);
}

/* Moves a letter in, and clears the sender's pointer to show that it has gone. */
static void accept(struct mailbox *mailbox, struct letter **letter)
{
    list_append(&mailbox->letters, &(*letter)->link);
    mailbox->count++;
    *letter = NULL;
}

static struct letter *take_oldest(struct mailbox *mailbox)
{
    struct letter *letter = list_first(&mailbox->letters, struct letter, link);
    list_remove(&mailbox->letters, &letter->link);
    mailbox->count--;
    return letter;
}

enum wait_result mailbox_send(struct mailbox *mailbox, struct letter *letter,
                              struct wait_limit limit)
{
    check_may_sleep(&mailbox->senders, limit, CALLER);
    letter->message.sender =
        thread_current()->pid != 0 ? thread_current()->pid : thread_current()->id;
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&mailbox->lock);
    struct thread *receiver = wait_queue_first(&mailbox->receivers);
    if (receiver != NULL) {
        accept(mailbox, &letter);
        *(struct letter **)receiver->wait.request = take_oldest(mailbox);
        wait_queue_wake(&mailbox->receivers, receiver);
    } else if (!mailbox->closed && mailbox->count < mailbox->capacity) {
        accept(mailbox, &letter);
    } else if (!mailbox->closed) {
        result = wait_queue_sleep_for(&mailbox->senders, &mailbox->lock, &letter, limit);
    }
    spinlock_release(&mailbox->lock);
    return result == WAIT_OK && letter != NULL ? WAIT_CLOSED : result;
}

enum wait_result mailbox_receive(struct mailbox *mailbox, struct letter **letter,
                                 struct wait_limit limit)
{
    check_may_sleep(&mailbox->receivers, limit, CALLER);
    enum wait_result result = WAIT_OK;
    *letter = NULL;

    spinlock_acquire(&mailbox->lock);
    struct thread *sender = wait_queue_first(&mailbox->senders);
    if (sender != NULL) { /* we are about to make room for its letter */
        accept(mailbox, sender->wait.request);
        wait_queue_wake(&mailbox->senders, sender);
    }
    if (mailbox->count > 0)
        *letter = take_oldest(mailbox);
    else if (!mailbox->closed)
        result = wait_queue_sleep_for(&mailbox->receivers, &mailbox->lock, letter, limit);
    spinlock_release(&mailbox->lock);
    return result == WAIT_OK && *letter == NULL ? WAIT_CLOSED : result;
}

void mailbox_close(struct mailbox *mailbox)
{
    spinlock_acquire(&mailbox->lock);
    mailbox->closed = true;
    wait_queue_wake_all(&mailbox->senders);
    wait_queue_wake_all(&mailbox->receivers);
    spinlock_release(&mailbox->lock);
}
