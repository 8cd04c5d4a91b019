/* Lets a test pace its threads without synchronizing them: cues, and the wait for quiet. */
#include "posix/watch.h"

#include <baton/observe.h>
#include <errno.h>

PUBLIC void observe_quiet(void)
{
    uint32_t never_changes = 0;
    while (system_call(SYS_address_wait, &never_changes, 0, DEADLINE_STUCK) != -ETIMEDOUT)
        continue;
}

PUBLIC void observe_give_cue(struct observer_cue *cue)
{
    watch_for_proof(NOTE_SHARED_STATE);
    __atomic_fetch_add(&cue->__given, 1, __ATOMIC_RELEASE);
    system_call(SYS_address_wake, &cue->__given, 1);
}

PUBLIC void observe_await_cue(struct observer_cue *cue)
{
    for (;;) {
        watch_for_proof(NOTE_SHARED_STATE);
        uint32_t given = __atomic_load_n(&cue->__given, __ATOMIC_RELAXED);
        if (given == 0)
            system_call(SYS_address_wait, &cue->__given, 0, DEADLINE_NEVER);
        else if (__sync_bool_compare_and_swap(&cue->__given, given, given - 1))
            return;
    }
}
