/* Follows donation's links, to find threads that wait in a ring for each other's mutexes. */
#include "sched/donation.h"
#include "sched/thread_table.h"

/* A deadline or a cancellation ends a wait. So does the death of a process that has a robust mutex,
 * and the waiter outlives that if it is in another. */
static bool waits_for_owner_alone(const struct thread *thread)
{
    const struct donation *donation = thread->donating_to;
    return donation != NULL && thread->wait.limit.deadline == DEADLINE_NEVER &&
           !(thread->wait.limit.flags & WAIT_CANCELLABLE) &&
           !(donation->robust && donation->recipient->pid != thread->pid);
}

bool donation_is_in_ring(const struct thread *start)
{
    const struct thread *thread = start;
    for (int steps = thread_table_count(); steps > 0; steps--) {
        if (!waits_for_owner_alone(thread))
            return false;
        thread = thread->donating_to->recipient;
        if (thread == start)
            return true;
    }
    return false;
}
