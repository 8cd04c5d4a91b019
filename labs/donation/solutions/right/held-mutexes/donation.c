/* A thread keeps a list of its contended mutexes, and each of those an unsorted list of donors. */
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

static int due_to(const struct thread *thread)
{
    int due = thread->base_priority;
    list_for_each (donation, &thread->donations, struct donation, link) {
        if (donation->withheld)
            continue;
        list_for_each (donor, &donation->donors, struct thread, donor_link) {
            if (donor->priority > due)
                due = donor->priority;
        }
    }
    return due;
}

static void refresh(struct thread *thread)
{
    for (; thread != NULL; thread = donation_recipient(thread)) {
        int due = due_to(thread);
        if (due == thread->priority)
            break;
        scheduler_change_priority(thread, due);
    }
}

static void attach(struct donation *donation, struct thread *owner)
{
    if (donation->recipient == NULL && !list_is_empty(&donation->donors)) {
        donation->recipient = owner;
        list_append(&owner->donations, &donation->link);
    }
}

static struct thread *detach(struct donation *donation)
{
    struct thread *former = donation->recipient;
    list_remove(&former->donations, &donation->link);
    donation->recipient = NULL;
    return former;
}

static void drop_donor(struct thread *donor)
{
    list_remove(&donor->donating_to->donors, &donor->donor_link);
    donor->donating_to = NULL;
}

void donation_join(struct donation *donation, struct thread *owner, struct wait_limit limit)
{
    struct thread *donor = thread_current();
    spinlock_acquire(&lock);
    donor->donating_to = donation;
    list_append(&donation->donors, &donor->donor_link);
    attach(donation, owner);
    refresh(owner);
    look_for_deadlock(donor, limit);
    spinlock_release(&lock);
}

void donation_leave(struct donation *donation, struct thread *donor)
{
    spinlock_acquire(&lock);
    struct thread *owner = detach(donation);
    drop_donor(donor);
    attach(donation, owner);
    refresh(owner);
    spinlock_release(&lock);
}

void donation_transfer(struct donation *donation, struct thread *owner)
{
    spinlock_acquire(&lock);
    struct thread *former = detach(donation);
    if (owner->donating_to == donation)
        drop_donor(owner);
    attach(donation, owner);
    refresh(former);
    refresh(owner);
    spinlock_release(&lock);
}

void thread_set_priority(struct thread *thread, int priority)
{
    spinlock_acquire(&lock);
    thread->base_priority = priority;
    refresh(thread);
    spinlock_release(&lock);
}
