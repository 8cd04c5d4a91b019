/* Works out each thread's priority from who waits for whom.
 *
 * A chain runs through many mutexes, and taking each one's lock in turn would have no safe order.
 * So one lock guards all the links. Only a mutex with waiters ever takes it.
 */
#include "sched/donation.h"
#include "debug/panic.h"
#include "sched/job.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"

static struct spinlock lock = SPINLOCK_INIT("donation");

/* Lab donation: begin. Helpers go here. */
static bool donates_more(struct list_link *one, struct list_link *other)
{
    return container_of(one, struct thread, donor_link)->priority >
           container_of(other, struct thread, donor_link)->priority;
}

static int priority_due(const struct thread *thread)
{
    int priority = thread->base_priority;
    list_for_each (donation, &thread->donations, struct donation, link) {
        const struct thread *best = list_first(&donation->donors, struct thread, donor_link);
        if (!donation->withheld && best->priority > priority)
            priority = best->priority;
    }
    return priority;
}

/* Gives the thread its due, then the thread that it waits for, and so on while anything changes. */
static void propagate(struct thread *thread)
{
    while (thread != NULL && thread->priority != priority_due(thread)) {
        scheduler_change_priority(thread, priority_due(thread));
        struct donation *donation = thread->donating_to;
        if (donation != NULL) {
            list_remove(&donation->donors, &thread->donor_link);
            list_insert_sorted(&donation->donors, &thread->donor_link, donates_more);
        }
        thread = donation_recipient(thread);
    }
}

static void set_recipient(struct donation *donation, struct thread *recipient)
{
    struct thread *former = donation->recipient;
    if (list_is_empty(&donation->donors))
        recipient = NULL;
    if (recipient != former) {
        if (former != NULL)
            list_remove(&former->donations, &donation->link);
        if (recipient != NULL)
            list_append(&recipient->donations, &donation->link);
        donation->recipient = recipient;
        propagate(former);
    }
    propagate(recipient);
}

static void remove_donor(struct donation *donation, struct thread *donor)
{
    list_remove(&donation->donors, &donor->donor_link);
    donor->donating_to = NULL;
}
/* Lab donation: end. */

static bool is_in_endless_ring(const struct thread *start)
{
    const struct thread *thread = start;
    for (int steps = thread_table_count(); steps > 0; steps--) {
        if (thread->donating_to == NULL || thread->wait.limit.deadline != DEADLINE_NEVER)
            return false;
        thread = thread->donating_to->recipient;
        if (thread == start)
            return true;
    }
    return false;
}

/* Call with the lock held, once a new donor is linked to its recipient. */
static void look_for_deadlock(struct thread *donor, struct wait_limit limit)
{
    donor->wait.limit = limit;
    if (donor->job != NULL && is_in_endless_ring(donor)) {
        atomic_store(&donor->job->has_cycle, true);
        job_suspect(donor->job);
    }
}

void donation_join(struct donation *donation, struct thread *owner, struct wait_limit limit)
{
    /* Lab donation: begin. */
    struct thread *self = thread_current();
    spinlock_acquire(&lock);
    self->donating_to = donation;
    list_insert_sorted(&donation->donors, &self->donor_link, donates_more);
    set_recipient(donation, owner);
    look_for_deadlock(self, limit);
    spinlock_release(&lock);
    /* Lab donation: end. */
}

void donation_leave(struct donation *donation, struct thread *donor)
{
    /* Lab donation: begin. */
    spinlock_acquire(&lock);
    remove_donor(donation, donor);
    set_recipient(donation, donation->recipient);
    spinlock_release(&lock);
    /* Lab donation: end. */
}

void donation_transfer(struct donation *donation, struct thread *owner)
{
    /* Lab donation: begin. */
    spinlock_acquire(&lock);
    if (owner->donating_to == donation)
        remove_donor(donation, owner);
    set_recipient(donation, owner);
    spinlock_release(&lock);
    /* Lab donation: end. */
}

struct thread *donation_recipient(const struct thread *donor)
{
    return donor->donating_to != NULL ? donor->donating_to->recipient : NULL;
}

void thread_set_priority(struct thread *thread, int priority)
{
    ASSERT(priority >= 0 && priority <= PRIORITY_KERNEL);
    /* Lab donation: begin. */
    spinlock_acquire(&lock);
    thread->base_priority = priority;
    propagate(thread);
    spinlock_release(&lock);
    /* Lab donation: end. */
}
