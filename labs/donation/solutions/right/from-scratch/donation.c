/* One list has every donor. A priority is worked out afresh from the base priorities behind it. */
#include "sched/donation.h"
#include "arch/atomic.h"
#include "base/panic.h"
#include "sched/job.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"

static struct spinlock lock = SPINLOCK_INIT("donation");

struct thread *donation_recipient(const struct thread *donor)
{
    return donor->donating_to == NULL ? NULL : donor->donating_to->recipient;
}

static void look_for_deadlock(struct thread *donor, struct wait_limit limit)
{
    donor->wait.limit = limit;
    const struct thread *thread = donor;
    for (int links = thread_table_count(); links > 0 && donor->job != NULL; links--) {
        if (thread->donating_to == NULL || thread->wait.limit.deadline != DEADLINE_NEVER)
            return;
        thread = donation_recipient(thread);
        if (thread == donor) {
            atomic_store(&donor->job->has_cycle, true);
            job_suspect(donor->job);
            return;
        }
    }
}

static struct list all_donors;
static int donor_count;

static bool lends_to(const struct thread *donor, const struct thread *thread)
{
    for (int links = 0; links < donor_count; links++) {
        if (donor->donating_to == NULL || donor->donating_to->withheld)
            break;
        donor = donor->donating_to->recipient;
        if (donor == thread)
            return true;
    }
    return false;
}

static void recompute_chain(struct thread *thread)
{
    for (int links = 0; links <= donor_count && thread != NULL; links++) {
        int due = thread->base_priority;
        list_for_each (donor, &all_donors, struct thread, donor_link) {
            if (donor->base_priority > due && lends_to(donor, thread))
                due = donor->base_priority;
        }
        scheduler_change_priority(thread, due);
        thread = donation_recipient(thread);
    }
}

void donation_join(struct donation *donation, struct thread *owner, struct wait_limit limit)
{
    spinlock_acquire(&lock);
    list_append(&all_donors, &thread_current()->donor_link);
    donor_count++;
    donation->recipient = owner;
    thread_current()->donating_to = donation;
    look_for_deadlock(thread_current(), limit);
    recompute_chain(owner);
    spinlock_release(&lock);
}

static void forget(struct thread *donor)
{
    donor->donating_to = NULL;
    list_remove(&all_donors, &donor->donor_link);
    donor_count--;
}

void donation_leave(struct donation *donation, struct thread *donor)
{
    spinlock_acquire(&lock);
    forget(donor);
    recompute_chain(donation->recipient);
    spinlock_release(&lock);
}

void donation_transfer(struct donation *donation, struct thread *owner)
{
    spinlock_acquire(&lock);
    struct thread *former = donation->recipient;
    donation->recipient = owner;
    if (owner->donating_to == donation)
        forget(owner);
    recompute_chain(owner);
    recompute_chain(former);
    spinlock_release(&lock);
}

void thread_set_priority(struct thread *thread, int priority)
{
    ASSERT(priority >= 0 && priority <= PRIORITY_KERNEL);
    spinlock_acquire(&lock);
    thread->base_priority = priority;
    recompute_chain(thread);
    spinlock_release(&lock);
}
