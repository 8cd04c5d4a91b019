/* Event flags. Whoever sets a flag settles each waiter's request, so a brief flag is not missed. */
#include "sync/event_flags.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"

struct request {
    unsigned wanted, seen;
    int options;
};

static const struct wait_kind kind = {.name = "event flags"};

static void timer_fired(struct timer *timer)
{
    struct event_flags *flags = container_of(timer, struct event_flags, timer);
    event_flags_change(flags, atomic_load(&flags->timer_bits), 0);
}

void event_flags_init(struct event_flags *flags, const char *name, unsigned bits)
{
    spinlock_init(&flags->lock, "event flags");
    flags->bits = bits;
    wait_queue_init(&flags->waiters, &kind, name, NULL);
    timer_init(&flags->timer, timer_fired);
}

static bool satisfy(struct event_flags *flags, struct request *request)
{
    unsigned seen = flags->bits & request->wanted;
    if (request->options & EVENT_FLAGS_ALL ? seen != request->wanted : seen == 0)
        return false;
    if (request->options & EVENT_FLAGS_CONSUME)
        flags->bits &= ~seen;
    request->seen = seen;
    return true;
}

enum wait_result event_flags_wait(struct event_flags *flags, unsigned wanted, int options,
                                  unsigned *seen, struct wait_limit limit)
{
    check_may_sleep(&flags->waiters, limit, CALLER);
    struct request request = {.wanted = wanted, .options = options};
    enum wait_result result = WAIT_OK;

    spinlock_acquire(&flags->lock);
    if (!satisfy(flags, &request))
        result = wait_queue_sleep_for(&flags->waiters, &flags->lock, &request, limit);
    spinlock_release(&flags->lock);

    *seen = request.seen;
    return result;
}

unsigned event_flags_change(struct event_flags *flags, unsigned set, unsigned clear)
{
    spinlock_acquire(&flags->lock);
    unsigned old = flags->bits;
    flags->bits = (old & ~clear) | set;
    wait_queue_for_each (waiter, &flags->waiters) {
        if (satisfy(flags, waiter->wait.request))
            wait_queue_wake(&flags->waiters, waiter);
    }
    spinlock_release(&flags->lock);
    return old;
}

void event_flags_set_at(struct event_flags *flags, unsigned set, uint64_t time)
{
    timer_cancel(&flags->timer);
    atomic_store(&flags->timer_bits, set);
    if (time != DEADLINE_NEVER)
        timer_start(&flags->timer, time);
}
