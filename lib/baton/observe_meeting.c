/* A meeting: a barrier that paces the participants without synchronizing them. */
#include "baton/observe_internal.h"

#include <errno.h>
#include <limits.h>

PUBLIC void observe_meeting(struct observer *observer, int count)
{
    if (count < 1)
        __baton_observer_misused("there can be no meeting of %d", count);
    __baton_silent_acquire(&observer->lock);
    if (observer->at_meeting > 0 && count != observer->meeting_size)
        __baton_observer_misused("a meeting of %d was called during a meeting of %d", count,
                                 observer->meeting_size);
    observer->meeting_size = count;

    uint32_t meeting = observer->meetings_held;
    if (++observer->at_meeting == count) {
        observer->at_meeting = 0;
        observer->meetings_held++;
        system_call(SYS_address_wake, &observer->meetings_held, INT_MAX);
    }
    while (observer->meetings_held == meeting) {
        __baton_silent_release(&observer->lock);
        long result =
            system_call(SYS_address_wait, &observer->meetings_held, meeting, DEADLINE_STUCK);
        __baton_silent_acquire(&observer->lock);
        if (result == -ETIMEDOUT && observer->meetings_held == meeting)
            __baton_rule_broken("concurrency: %d should be able to meet in %s, but only %d can "
                                "get there",
                                count, observer->place, observer->at_meeting);
    }
    __baton_silent_release(&observer->lock);
}
