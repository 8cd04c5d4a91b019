/* Waiting for a word in a program's memory to change. The C library's own locks are built on it. */
#include "proc/calls.h"
#include "sync/address_wait.h"

static uint32_t *pin_word(user_address word)
{
    return word % sizeof(uint32_t) == 0 ? address_space_pin(thread_current()->user->space, word)
                                        : NULL;
}

long sys_address_wait(user_address word, unsigned expected, uint64_t deadline)
{
    struct wait_limit limit = user_limit(deadline);
    if (deadline == DEADLINE_STUCK)
        limit = (struct wait_limit){DEADLINE_NEVER, limit.flags | WAIT_UNTIL_STUCK};
    uint32_t *pinned = pin_word(word);
    if (pinned == NULL)
        return -EFAULT;
    enum wait_result result = address_wait(pinned, expected, limit);
    page_release(pinned);

    unsigned stops =
        __atomic_fetch_and(&thread_current()->stops, ~WAIT_UNTIL_STUCK, __ATOMIC_SEQ_CST);
    if (result == WAIT_CANCELLED && (stops & WAIT_UNTIL_STUCK))
        return -ETIMEDOUT;
    return result == WAIT_CLOSED ? -EAGAIN : wait_error(result);
}

long sys_address_wake(user_address word, int count)
{
    const uint32_t *pinned = pin_word(word);
    if (pinned == NULL)
        return -EFAULT;
    int woken = address_wake(pinned, count);
    page_release(pinned);
    return woken;
}
