/* Event flags for programs. */
#include "posix/deadline.h"
#include "posix/object.h"

#include <baton/event_flags.h>

_Static_assert(BATON_EVENT_FLAGS_ALL == EVENT_FLAGS_ALL &&
                   BATON_EVENT_FLAGS_CONSUME == EVENT_FLAGS_CONSUME,
               "one set of options");

static bool are_flags(unsigned bits)
{
    return (bits & ~BATON_EVENT_FLAGS_MASK) == 0;
}

/* Stores a system call's result, if it is flags and the caller wants them. */
static int deliver(long result, unsigned *bits)
{
    if (result >= 0 && bits)
        *bits = (unsigned)result;
    return error_of(result);
}

int baton_event_flags_init(baton_event_flags_t *flags, unsigned bits)
{
    return are_flags(bits) ? __baton_object_renew(object_of(flags), bits, 0) : EINVAL;
}

int baton_event_flags_destroy(baton_event_flags_t *flags)
{
    return __baton_object_detach(object_of(flags));
}

int baton_event_flags_set(baton_event_flags_t *flags, unsigned bits)
{
    return are_flags(bits) ? error_of(system_call(SYS_flags_change, flags, bits, 0)) : EINVAL;
}

int baton_event_flags_clear(baton_event_flags_t *flags, unsigned bits)
{
    return are_flags(bits) ? error_of(system_call(SYS_flags_change, flags, 0, bits)) : EINVAL;
}

int baton_event_flags_get(baton_event_flags_t *flags, unsigned *bits)
{
    return deliver(system_call(SYS_flags_change, flags, 0, 0), bits);
}

int baton_event_flags_set_after(baton_event_flags_t *flags, unsigned bits,
                                const struct timespec *delay)
{
    uint64_t time;
    int error = are_flags(bits) ? __baton_deadline_after(delay, &time) : EINVAL;
    return error ? error : error_of(system_call(SYS_flags_set_at, flags, bits, time));
}

static int wait_until(baton_event_flags_t *flags, unsigned wanted, int options, unsigned *found,
                      uint64_t deadline)
{
    if (!wanted || !are_flags(wanted) || options & ~(EVENT_FLAGS_ALL | EVENT_FLAGS_CONSUME))
        return EINVAL;
    long result = system_call(SYS_flags_wait, flags, wanted, options, deadline);
    return deliver(cancellation_point(result), found);
}

int baton_event_flags_wait(baton_event_flags_t *flags, unsigned wanted, int options,
                           unsigned *found)
{
    return wait_until(flags, wanted, options, found, DEADLINE_NEVER);
}

int baton_event_flags_trywait(baton_event_flags_t *flags, unsigned wanted, int options,
                              unsigned *found)
{
    return error_of_try(wait_until(flags, wanted, options, found, DEADLINE_NOW), EAGAIN);
}

int baton_event_flags_timedwait(baton_event_flags_t *flags, unsigned wanted, int options,
                                unsigned *found, const struct timespec *time)
{
    uint64_t deadline;
    int error = __baton_deadline(CLOCK_REALTIME, time, &deadline);
    return error ? error : wait_until(flags, wanted, options, found, deadline);
}
