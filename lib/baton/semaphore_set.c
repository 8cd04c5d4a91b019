/* Semaphore sets for programs. The values live in the kernel. */
#include "posix/deadline.h"
#include "posix/object.h"

#include <baton/semaphore_set.h>

_Static_assert(BATON_SEMAPHORE_SET_MAX == SEMAPHORE_SET_LIMIT, "one limit");
_Static_assert(sizeof(baton_semaphore_request_t) == sizeof(struct semaphore_request), "one layout");

int baton_semaphore_set_init(baton_semaphore_set_t *set, int members, const int *values)
{
    if (members < 1 || members > SEMAPHORE_SET_LIMIT)
        return EINVAL;
    for (int member = 0; member < members; member++)
        if (values[member] < 0)
            return EINVAL;
    int error = __baton_object_renew(object_of(set), 0, members);
    return error ? error : error_of(system_call(SYS_set_fill, set, values));
}

int baton_semaphore_set_destroy(baton_semaphore_set_t *set)
{
    return __baton_object_init(object_of(set), 0, 0);
}

static int wait_until(baton_semaphore_set_t *set, const baton_semaphore_request_t *requests,
                      int count, uint64_t deadline, uint32_t site)
{
    long result = cancellation_point(system_call(SYS_set_wait, set, requests, count, deadline));
    if (result >= 0)
        object_note_taken(object_of(set), site);
    return error_of(result);
}

int baton_semaphore_set_wait(baton_semaphore_set_t *set, const baton_semaphore_request_t *requests,
                             int count)
{
    return wait_until(set, requests, count, DEADLINE_NEVER, CALL_SITE);
}

int baton_semaphore_set_trywait(baton_semaphore_set_t *set,
                                const baton_semaphore_request_t *requests, int count)
{
    return error_of_try(wait_until(set, requests, count, DEADLINE_NOW, CALL_SITE), EAGAIN);
}

int baton_semaphore_set_timedwait(baton_semaphore_set_t *set,
                                  const baton_semaphore_request_t *requests, int count,
                                  const struct timespec *time)
{
    uint64_t deadline;
    int error = __baton_deadline(CLOCK_REALTIME, time, &deadline);
    return error ? error : wait_until(set, requests, count, deadline, CALL_SITE);
}

int baton_semaphore_set_signal(baton_semaphore_set_t *set,
                               const baton_semaphore_request_t *requests, int count)
{
    return error_of(system_call(SYS_set_signal, set, requests, count));
}

static int one_of_each(baton_semaphore_request_t *requests, const int *members, int count)
{
    if (count < 1 || count > SEMAPHORE_SET_LIMIT)
        return EINVAL;
    for (int i = 0; i < count; i++)
        requests[i] = (baton_semaphore_request_t){members[i], .threshold = 1, .amount = 1};
    return 0;
}

int baton_semaphore_set_wait_all(baton_semaphore_set_t *set, const int *members, int count)
{
    baton_semaphore_request_t requests[SEMAPHORE_SET_LIMIT];
    int error = one_of_each(requests, members, count);
    return error ? error : wait_until(set, requests, count, DEADLINE_NEVER, CALL_SITE);
}

int baton_semaphore_set_signal_all(baton_semaphore_set_t *set, const int *members, int count)
{
    baton_semaphore_request_t requests[SEMAPHORE_SET_LIMIT];
    int error = one_of_each(requests, members, count);
    return error ? error : baton_semaphore_set_signal(set, requests, count);
}

int baton_semaphore_set_value(baton_semaphore_set_t *set, int member, int *value)
{
    long result = system_call(SYS_set_value, set, member);
    if (result >= 0)
        *value = (int)result;
    return error_of(result);
}
