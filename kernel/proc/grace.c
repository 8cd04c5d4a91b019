/* How long the first process's children may run on after it has ended. Most that are left over were
 * forgotten, and loop for ever. But one that takes a long sleep, as an orphan does to see who its
 * new parent is, has more to say. */
#include "base/archive.h"
#include "base/clock.h"
#include "proc/supervisor.h"
#include "sched/thread_table.h"

#define GRACE_PERIOD (2 * SECOND)
#define LONGEST_GRACE (30 * SECOND)
#define LONG_SLEEP (200 * MILLISECOND)

/* The last deadline up to `limit` at which a program's thread wakes from a long sleep, or 0. */
static uint64_t last_waking(uint64_t limit)
{
    uint64_t last = 0, soonest = clock_now() + LONG_SLEEP;
    struct thread *thread;
    spinlock_acquire(&thread_table_lock);
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        bool sleeps = atomic_load(&thread->wait.queue) != NULL;
        uint64_t deadline = sleeps ? atomic_load(&thread->wait.limit.deadline) : 0;
        if (thread->pid != 0 && deadline >= soonest && deadline <= limit && deadline > last)
            last = deadline;
    }
    spinlock_release(&thread_table_lock);
    return last;
}

uint64_t supervisor_grace_ends(void)
{
    static uint64_t end, limit;
    if (end == 0) {
        /* The host's time-out must not replace the exit status that the program has given. */
        uint64_t time_out = setting_number("time-out", 0) * SECOND;
        end = clock_now() + GRACE_PERIOD;
        limit = clock_now() + LONGEST_GRACE;
        if (time_out != 0 && time_out - SECOND < limit)
            limit = time_out - SECOND;
    }
    uint64_t waking = last_waking(limit);
    uint64_t wanted = waking + GRACE_PERIOD < limit ? waking + GRACE_PERIOD : limit;
    if (waking != 0 && wanted > end)
        end = wanted;
    return end;
}
