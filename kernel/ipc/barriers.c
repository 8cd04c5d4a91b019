/* A program's barriers. */
#include "ipc/object.h"

static void import(struct kernel_object *object, uint32_t state)
{
    (void)state;
    barrier_init(&object->barrier, PROGRAMS_OWN, (int)object->setting);
}

static int count_waiters(const struct kernel_object *object)
{
    return object->barrier.waiters.length;
}

const struct object_type barrier_type = {.least_setting = 1,
                                         .greatest_setting = INT_MAX,
                                         .import = import,
                                         .count_waiters = count_waiters};

long sys_barrier_wait(user_address barrier)
{
    struct kernel_object *object;
    bool was_last;
    struct wait_limit limit = user_limit(DEADLINE_NEVER);
    long error = object_open(barrier, OBJECT_BARRIER, &object);
    if (error < 0)
        return error;
    error = wait_error(barrier_wait(&object->barrier, &was_last, limit_on(object, limit)));
    return error < 0 ? error : was_last;
}
