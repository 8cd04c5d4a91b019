/* The spin phase of a program's locks. It keeps no kernel object open while it waits, so that the
 * holder keeps its fast path. */
#include "ipc/lock.h"
#include "base/clock.h"
#include "base/event.h"
#include <sched.h>

/* One try. If the lock is taken, it gives -ETIMEDOUT and says by whom. */
static long look(const struct lock_type *type, struct sync_object *word, user_address address,
                 int mode, int *holder)
{
    if (object_state(word) != OBJECT_ATTACHED) {
        *holder = type->holder_of_word(word);
        return type->take_word(word, mode) ? 0 : -ETIMEDOUT;
    }
    struct object_use use;
    long result = object_open_as(&use, address, type->kind);
    if (result < 0)
        return result;
    result = type->acquire(use.object, mode, NO_WAIT);
    *holder = type->holder(use.object);
    object_close(&use);
    return result;
}

static bool must_give_up(struct wait_limit limit)
{
    return (atomic_load(&thread_current()->stops) & limit.flags) ||
           (limit.deadline != DEADLINE_NEVER && clock_now() >= limit.deadline);
}

static long spin_for(const struct lock_type *type, user_address address, int mode,
                     struct wait_limit limit)
{
    struct sync_object *word;
    long result = object_pin(address, &word);
    if (result < 0)
        return result;

    /* A yield could change the order among real-time threads. */
    struct spin_phase phase = {.may_yield = thread_current()->policy == SCHED_OTHER};
    int holder = HOLDER_UNKNOWN;
    while ((result = look(type, word, address, mode, &holder)) == -ETIMEDOUT &&
           !must_give_up(limit) && spin_phase_goes_on(&phase, holder))
        continue;
    page_release(word);
    return result;
}

long lock_acquire(const struct lock_type *type, user_address address, int mode,
                  struct wait_limit limit)
{
    long result = -ETIMEDOUT;
    /* A trace and the checker show the queue's order, with nothing before it. */
    if (limit.deadline != DEADLINE_NOW && !event_has_listeners())
        result = spin_for(type, address, mode, limit);
    if (result != -ETIMEDOUT)
        return result;

    struct kernel_object *object;
    if ((result = object_open(address, type->kind, &object)) < 0)
        return result;
    struct thread *self = thread_current();
    uint64_t sleeps = self->sleeps;
    result = type->acquire(object, mode, limit_on(object, limit));
    self->user->use.was_woken = self->sleeps != sleeps && self->wait.result == WAIT_OK;
    return result;
}
