/* A program's semaphore sets. */
#include "ipc/object.h"
#include <string.h>

static void import(struct kernel_object *object, uint32_t state)
{
    (void)state;
    semaphore_set_init(&object->set, PROGRAMS_OWN, (int)object->setting);
}

static int count_waiters(const struct kernel_object *object)
{
    return object->set.waiters.length;
}

static bool copy(struct kernel_object *twin, struct kernel_object *original)
{
    spinlock_acquire(&original->set.lock);
    memcpy(twin->set.values, original->set.values, sizeof twin->set.values);
    spinlock_release(&original->set.lock);
    return true;
}

const struct object_type semaphore_set_type = {.least_setting = 1,
                                               .greatest_setting = SEMAPHORE_SET_LIMIT,
                                               .import = import,
                                               .count_waiters = count_waiters,
                                               .copy = copy};

/* Opens the set, and copies in requests that it has checked against the set. */
static long open_with_requests(user_address set, user_address given, int count, bool for_wait,
                               struct semaphore_request *requests, struct kernel_object **object)
{
    if (count < 1 || count > SEMAPHORE_SET_LIMIT)
        return -EINVAL;
    if (!copy_from_user(requests, given, count * sizeof *requests))
        return -EFAULT;
    long error = object_open(set, OBJECT_SEMAPHORE_SET, object);
    uint64_t named = 0;
    for (const struct semaphore_request *each = requests; error == 0 && each < requests + count;
         each++) {
        if (each->member < 0 || each->member >= (*object)->set.size ||
            (named >> each->member & 1) || each->amount < 0 ||
            (for_wait && each->amount > each->threshold))
            return -EINVAL;
        named |= 1ull << each->member;
    }
    return error;
}

long sys_set_wait(user_address set, user_address requests, int count, uint64_t deadline)
{
    struct semaphore_request copies[SEMAPHORE_SET_LIMIT];
    struct kernel_object *object;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_with_requests(set, requests, count, true, copies, &object);
    if (error < 0)
        return error;
    return wait_error(semaphore_set_wait(&object->set, copies, count, limit_on(object, limit)));
}

long sys_set_signal(user_address set, user_address requests, int count)
{
    struct semaphore_request copies[SEMAPHORE_SET_LIMIT];
    struct kernel_object *object;
    long error = open_with_requests(set, requests, count, false, copies, &object);
    if (error < 0)
        return error;
    return semaphore_set_signal(&object->set, copies, count) ? 0 : -EOVERFLOW;
}

long sys_set_fill(user_address set, user_address values)
{
    int copies[SEMAPHORE_SET_LIMIT];
    struct kernel_object *object;
    long error = object_open(set, OBJECT_SEMAPHORE_SET, &object);
    if (error < 0)
        return error;
    if (!copy_from_user(copies, values, object->set.size * sizeof *copies))
        return -EFAULT;
    for (int i = 0; i < object->set.size; i++) {
        if (copies[i] < 0)
            return -EINVAL;
    }
    semaphore_set_fill(&object->set, copies);
    return 0;
}

long sys_set_value(user_address set, int member)
{
    struct kernel_object *object;
    long error = object_open(set, OBJECT_SEMAPHORE_SET, &object);
    if (error < 0)
        return error;
    if (member < 0 || member >= object->set.size)
        return -EINVAL;
    return semaphore_set_value(&object->set, member);
}
