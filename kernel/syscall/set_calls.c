/* System calls on semaphore sets. */
#include "syscall/object_limit.h"
#include "syscall/syscall.h"

/* Opens the set, and copies in requests that it has checked against the set. */
static long open_with_requests(user_address set, user_address given, int count, bool for_wait,
                               struct semaphore_request *requests, struct attachment **attached)
{
    if (count < 1 || count > SEMAPHORE_SET_LIMIT)
        return -EINVAL;
    if (!copy_from_user(requests, given, count * sizeof *requests))
        return -EFAULT;
    long error = attachment_open(set, OBJECT_SEMAPHORE_SET, attached);
    uint64_t named = 0;
    for (const struct semaphore_request *each = requests; error == 0 && each < requests + count;
         each++) {
        if (each->member < 0 || each->member >= (*attached)->set.size ||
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
    struct attachment *attached;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_with_requests(set, requests, count, true, copies, &attached);
    if (error < 0)
        return error;
    return wait_error(semaphore_set_wait(&attached->set, copies, count, limit_on(attached, limit)));
}

long sys_set_signal(user_address set, user_address requests, int count)
{
    struct semaphore_request copies[SEMAPHORE_SET_LIMIT];
    struct attachment *attached;
    long error = open_with_requests(set, requests, count, false, copies, &attached);
    if (error < 0)
        return error;
    return semaphore_set_signal(&attached->set, copies, count) ? 0 : -EOVERFLOW;
}

long sys_set_fill(user_address set, user_address values)
{
    int copies[SEMAPHORE_SET_LIMIT];
    struct attachment *attached;
    long error = attachment_open(set, OBJECT_SEMAPHORE_SET, &attached);
    if (error < 0)
        return error;
    if (!copy_from_user(copies, values, attached->set.size * sizeof *copies))
        return -EFAULT;
    for (int i = 0; i < attached->set.size; i++) {
        if (copies[i] < 0)
            return -EINVAL;
    }
    semaphore_set_fill(&attached->set, copies);
    return 0;
}

long sys_set_value(user_address set, int member)
{
    struct attachment *attached;
    long error = attachment_open(set, OBJECT_SEMAPHORE_SET, &attached);
    if (error < 0)
        return error;
    if (member < 0 || member >= attached->set.size)
        return -EINVAL;
    return semaphore_set_value(&attached->set, member);
}
