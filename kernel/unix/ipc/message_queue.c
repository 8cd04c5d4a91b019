/* The bounded buffer once more. A message goes straight to a receiver who waits for it. */
#include "unix/ipc/message_queue.h"
#include "base/use.h"
#include <stdio.h>

/* For the checker: a send comes before the receipt of a message of its type, and a receipt before
 * the send that takes the place which it freed. Types and places share these keys. */
enum { TYPE_KEYS = 1021, PLACE_KEYS = 1021 };

struct exchange {
    struct ipc_request request;
    struct message_queue *queue;
    struct parcel *parcel; /* to send, until it has gone; or received */
    struct choice choice;
    uint64_t number; /* of this send or this receipt */
};

static const struct wait_kind send_kind = {.name = "room in"};
static const struct wait_kind receive_kind = {.name = "a message in"};

void message_queue_init(struct message_queue *queue, const char *name, size_t most_count,
                        size_t most_bytes)
{
    *queue =
        (struct message_queue){.name = name, .most_count = most_count, .most_bytes = most_bytes};
    queue->use_key = use_new_key(TYPE_KEYS + PLACE_KEYS);
    wait_queue_init(&queue->senders, &send_kind, name, NULL);
    wait_queue_init(&queue->receivers, &receive_kind, name, NULL);
}

void message_queue_destroy(struct message_queue *queue)
{
    list_for_each (parcel, &queue->parcels, struct parcel, link)
        parcel_free(parcel);
}

static uintptr_t type_key(const struct message_queue *queue, const struct parcel *parcel)
{
    return queue->use_key + parcel->type % TYPE_KEYS;
}

static uintptr_t place_key(const struct message_queue *queue, uint64_t number)
{
    return queue->use_key + TYPE_KEYS + number % PLACE_KEYS;
}

static int describe_receiver(const void *request, char *text, size_t size)
{
    const struct exchange *receiver = request;
    if (receiver->choice.type > 0 && !receiver->choice.is_except)
        snprintf(text, size, "a message of type %ld in %s", receiver->choice.type,
                 receiver->queue->name);
    else
        snprintf(text, size, "a message in %s", receiver->queue->name);
    return 0;
}

static bool suits(const struct parcel *parcel, struct choice choice)
{
    if (choice.type <= 0)
        return choice.type == 0 || -parcel->type >= choice.type;
    return (parcel->type == choice.type) != choice.is_except;
}

/* Needs ipc_guard. False if nobody waits for such a message. */
static bool hand_over(struct message_queue *queue, struct parcel *parcel)
{
    wait_queue_for_each (waiter, &queue->receivers) {
        struct exchange *receiver = waiter->wait.request;
        if (suits(parcel, receiver->choice)) {
            receiver->parcel = parcel;
            receiver->number = queue->received++;
            ipc_wake(&queue->receivers, waiter, 0);
            return true;
        }
    }
    return false;
}

static bool goes_before(struct list_link *one_link, struct list_link *other_link)
{
    const struct parcel *one = container_of(one_link, struct parcel, link);
    const struct parcel *other = container_of(other_link, struct parcel, link);
    return one->priority != other->priority ? one->priority > other->priority
                                            : one->number < other->number;
}

static void count_in(struct message_queue *queue, const struct parcel *parcel, int direction)
{
    queue->count += direction;
    queue->bytes += direction * parcel->size;
}

/* Needs ipc_guard. */
static void deliver(struct message_queue *queue, struct parcel *parcel)
{
    if (!hand_over(queue, parcel)) {
        list_insert_sorted(&queue->parcels, &parcel->link, goes_before);
        count_in(queue, parcel, 1);
    }
}

/* Needs ipc_guard. False if there is no room. */
static bool accept(struct exchange *sender)
{
    struct message_queue *queue = sender->queue;
    struct parcel *parcel = sender->parcel;
    if (queue->count >= queue->most_count || queue->bytes + parcel->size > queue->most_bytes)
        return false;
    sender->parcel = NULL;
    sender->number = parcel->number = queue->sent++;
    deliver(queue, parcel);
    return true;
}

void message_queue_admit(struct message_queue *queue)
{
    spinlock_acquire(&ipc_guard);
    wait_queue_for_each (waiter, &queue->senders) {
        if (accept(waiter->wait.request))
            ipc_wake(&queue->senders, waiter, 0);
    }
    spinlock_release(&ipc_guard);
}

long message_queue_send(struct message_queue *queue, struct parcel *parcel, struct wait_limit limit)
{
    struct exchange sender = {.queue = queue, .parcel = parcel};
    use_release(type_key(queue, parcel));
    spinlock_acquire(&ipc_guard);
    bool had_room = accept(&sender);
    spinlock_release(&ipc_guard);
    long result = had_room ? 0 : ipc_sleep(&queue->senders, &sender.request, NULL, limit);
    if (result < 0) {
        parcel_free(parcel);
        return result;
    }
    if (!had_room && queue->received > 0)
        use_acquire(place_key(queue, queue->received - 1));
    if (sender.number >= queue->most_count)
        use_acquire(place_key(queue, sender.number - queue->most_count));
    use_value((int)queue->count);
    return 0;
}

static struct parcel *choose(const struct message_queue *queue, struct choice choice)
{
    struct parcel *best = NULL;
    list_for_each (parcel, &queue->parcels, struct parcel, link) {
        if (suits(parcel, choice) && (best == NULL || parcel->type < best->type))
            best = parcel;
        if (best != NULL && choice.type >= 0)
            break;
    }
    return best;
}

long message_queue_receive(struct message_queue *queue, struct choice choice,
                           struct parcel **parcel, struct wait_limit limit)
{
    struct exchange receiver = {.queue = queue, .parcel = choose(queue, choice), .choice = choice};
    if (receiver.parcel != NULL) {
        list_remove(&queue->parcels, &receiver.parcel->link);
        count_in(queue, receiver.parcel, -1);
        receiver.number = queue->received++;
    } else {
        long result = ipc_sleep(&queue->receivers, &receiver.request, describe_receiver, limit);
        if (result < 0)
            return result;
    }
    *parcel = receiver.parcel;
    use_acquire(type_key(queue, *parcel));
    use_release(place_key(queue, receiver.number));
    use_value((int)queue->count);
    return 0;
}

static void put_back(struct message_queue *queue, struct parcel *parcel)
{
    queue->received--;
    spinlock_acquire(&ipc_guard);
    deliver(queue, parcel);
    spinlock_release(&ipc_guard);
}

long message_queue_settle(struct message_queue *queue, struct parcel *parcel, long result)
{
    if (result < 0) {
        put_back(queue, parcel);
    } else {
        parcel_free(parcel);
        message_queue_admit(queue);
    }
    return result;
}
