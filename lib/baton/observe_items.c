/* Checks that items arrive once and in order.
 *
 * Two senders, or two receivers, may report in another order than they acted. So the order checked
 * is that of one sender's items at one receiver, which no schedule can disturb.
 */
#include "baton/observe_internal.h"

static const char *name_of(const struct observer *observer, int who)
{
    return observer->participants[who].name;
}

/* Returns the item of that value that was sent last, or null. */
static struct item *find_item(struct observer *observer, long value)
{
    for (int i = observer->item_count - 1; i >= 0; i--)
        if (observer->items[i].value == value)
            return &observer->items[i];
    return NULL;
}

/* Makes room. The older items that have arrived go first, since the newer ones are the evidence
 * against an item that comes late. */
static void forget_arrived_items(struct observer *observer)
{
    int kept = 0, to_forget = OBSERVE_ITEM_LIMIT / 2;
    for (int i = 0; i < observer->item_count; i++)
        if (observer->items[i].receiver == NOBODY || to_forget-- <= 0)
            observer->items[kept++] = observer->items[i];
    observer->item_count = kept;
}

PUBLIC void observe_send(struct observer *observer, int who, long item)
{
    const struct participant *self = __baton_observer_lock(observer, who);
    const struct item *same = find_item(observer, item);
    if (same && same->receiver == NOBODY)
        __baton_observer_misused("%s sent item %ld while another item %ld was on its way",
                                 self->name, item, item);
    if (observer->item_count == OBSERVE_ITEM_LIMIT)
        forget_arrived_items(observer);
    if (observer->item_count == OBSERVE_ITEM_LIMIT)
        __baton_observer_misused("more than %d items are on their way", OBSERVE_ITEM_LIMIT);
    observer->items[observer->item_count++] = (struct item){item, who, NOBODY};
    __baton_silent_release(&observer->lock);
}

PUBLIC void observe_receive(struct observer *observer, int who, long item)
{
    const struct participant *self = __baton_observer_lock(observer, who);
    struct item *sent = find_item(observer, item);
    if (!sent)
        __baton_rule_broken("items arrive once: %s received item %ld, which was not on its way",
                            self->name, item);
    if (sent->receiver != NOBODY)
        __baton_rule_broken("items arrive once: %s received item %ld, which %s already had",
                            self->name, item, name_of(observer, sent->receiver));
    for (const struct item *later = sent; later < observer->items + observer->item_count; later++)
        if (later->sender == sent->sender && later->receiver == who)
            __baton_rule_broken("items arrive in order: %s received item %ld after item %ld, but "
                                "%s sent it first",
                                self->name, item, later->value, name_of(observer, sent->sender));
    sent->receiver = who;
    __baton_silent_release(&observer->lock);
}

void __baton_observer_check_arrivals(struct observer *observer)
{
    for (int i = 0; i < observer->item_count; i++) {
        const struct item *item = &observer->items[i];
        if (item->receiver == NOBODY)
            __baton_rule_broken("items arrive once: %s sent item %ld, which nobody received",
                                name_of(observer, item->sender), item->value);
    }
}
