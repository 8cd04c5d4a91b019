/* A program's event flags. */
#include "ipc/object.h"

static void import(struct kernel_object *object, uint32_t state)
{
    event_flags_init(&object->flags, PROGRAMS_OWN, state);
}

static uint32_t export(const struct kernel_object *object)
{
    return object->flags.bits;
}

static int count_waiters(const struct kernel_object *object)
{
    return object->flags.waiters.length;
}

/* Only flags that linger can have their timer running. */
static void dispose(struct kernel_object *object)
{
    if (object->lingers)
        timer_cancel(&object->flags.timer);
}

const struct object_type event_flags_type = {.greatest_setting = UINT32_MAX,
                                             .import = import,
                                             .export = export,
                                             .count_waiters = count_waiters,
                                             .dispose = dispose};

/* The top bit of the state is not a flag. */
static long open_flags(user_address flags, unsigned used, struct kernel_object **object)
{
    return used & OBJECT_ATTACHED ? -EINVAL : object_open(flags, OBJECT_EVENT_FLAGS, object);
}

long sys_flags_wait(user_address flags, unsigned wanted, int options, uint64_t deadline)
{
    struct kernel_object *object;
    struct wait_limit limit;
    unsigned seen;
    if (wanted == 0 || (options & ~(EVENT_FLAGS_ALL | EVENT_FLAGS_CONSUME)))
        return -EINVAL;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_flags(flags, wanted, &object);
    if (error < 0)
        return error;
    error = wait_error(
        event_flags_wait(&object->flags, wanted, options, &seen, limit_on(object, limit)));
    return error < 0 ? error : seen;
}

long sys_flags_change(user_address flags, unsigned set, unsigned clear)
{
    struct kernel_object *object;
    long error = open_flags(flags, set, &object);
    return error < 0 ? error : event_flags_change(&object->flags, set, clear);
}

long sys_flags_set_at(user_address flags, unsigned set, uint64_t time)
{
    struct kernel_object *object;
    long error = open_flags(flags, set, &object);
    if (error == 0 && !object_make_linger(object))
        error = -ENOMEM;
    if (error == 0)
        event_flags_set_at(&object->flags, set, time);
    return error;
}
