/* The bounded buffer with messages and no shared variable. Each slot is an envelope that goes to
 * the consumers full and comes back empty. */
#include "buffer.h"

#include <baton/mailbox.h>
#include <string.h>

struct envelope {
    int slot;
    int item;
};

static baton_mailbox_t *may_produce, *may_consume;

static void send(baton_mailbox_t *mailbox, struct envelope envelope)
{
    baton_mailbox_send(mailbox, &envelope, sizeof envelope);
}

static struct envelope receive(baton_mailbox_t *mailbox)
{
    baton_message_t message;
    struct envelope envelope;
    baton_mailbox_receive(mailbox, &message);
    memcpy(&envelope, message.data, sizeof envelope);
    return envelope;
}

static void producer(void)
{
    int item;
    while (produce(&item)) {
        struct envelope envelope = receive(may_produce);
        envelope.item = item;
        note_put(envelope.slot, item);
        send(may_consume, envelope);
    }
}

static void consumer(void)
{
    while (wants_item()) {
        struct envelope envelope = receive(may_consume);
        note_take(envelope.slot, envelope.item);
        send(may_produce, envelope);
        consume(envelope.item);
    }
}

void with_mailboxes(void)
{
    may_produce = new_mailbox(slots);
    may_consume = new_mailbox(slots);
    for (int slot = 0; slot < slots; slot++)
        send(may_produce, (struct envelope){.slot = slot});
    run_unlocked_buffer(producer, consumer);
}
