/* Sets up a primitive from a program's object, and sums it up again. */
#include "proc/object_state.h"
#include "mem/quota.h"
#include "sched/run_queue.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"
#include <limits.h>
#include <string.h>

static const char name[] = "of a program";

/* Stands in for every dead owner, so that donation has a thread to point at. */
static struct thread ghost = {.name = "ghost", .state = THREAD_BLOCKED, .run_queue = run_queues};

bool object_setting_is_valid(enum object_kind kind, uint32_t setting)
{
    switch (kind) {
    case OBJECT_SEMAPHORE:
        return setting <= INT_MAX;
    case OBJECT_RWLOCK:
        return setting <= RWLOCK_FAIR;
    case OBJECT_BARRIER:
        return setting >= 1 && setting <= INT_MAX;
    case OBJECT_SEMAPHORE_SET:
        return setting >= 1 && setting <= SEMAPHORE_SET_LIMIT;
    case OBJECT_MAILBOX:
        return setting <= MAILBOX_LIMIT;
    default:
        return true;
    }
}

void object_lose_owner(struct attachment *attachment, int id)
{
    if (!(attachment->setting & MUTEX_ROBUST)) {
        mutex_assign(&attachment->mutex, &ghost, id);
        return;
    }
    atomic_store(&attachment->dead_owner, id);
    if (mutex_held_by_me(&attachment->mutex))
        mutex_release(&attachment->mutex);
}

bool object_take_from_dead_owner(struct attachment *attachment)
{
    struct thread *self = thread_current();
    if (!__sync_bool_compare_and_swap(&attachment->mutex.owner, &ghost, self))
        return false;
    mutex_assign(&attachment->mutex, self, self->id);
    return true;
}

static void import_mutex(struct attachment *attachment, int owner_id)
{
    mutex_init(&attachment->mutex, name);
    attachment->mutex.for_program = true;
    attachment->mutex.donation.withheld = !(attachment->setting & MUTEX_DONATES);
    attachment->mutex.donation.robust = (attachment->setting & MUTEX_ROBUST) != 0;
    if (owner_id == 0)
        return;

    spinlock_acquire(&thread_table_lock);
    struct thread *owner = thread_lookup(owner_id);
    bool alive = owner != NULL && atomic_load(&owner->space) != NULL && !owner->departed;
    if (alive)
        owner->may_own_mutex = true; /* so it will look for this attachment before it ends */
    spinlock_release(&thread_table_lock);

    if (alive)
        mutex_assign(&attachment->mutex, owner, owner_id);
    else
        object_lose_owner(attachment, owner_id);
}

void object_import(struct attachment *attachment, uint32_t state)
{
    int setting = (int)attachment->setting;
    switch (attachment->kind) {
    case OBJECT_SEMAPHORE:
        semaphore_init(&attachment->semaphore, name, (int)state);
        attachment->semaphore.maximum = setting != 0 ? setting : INT_MAX;
        break;
    case OBJECT_MUTEX:
        import_mutex(attachment, (int)state);
        break;
    case OBJECT_CONDVAR:
        condvar_init(&attachment->condvar, name);
        break;
    case OBJECT_RWLOCK:
        rwlock_init(&attachment->rwlock, name, setting);
        if (state & RWLOCK_WRITER)
            attachment->rwlock.writer = (int)(state & ~RWLOCK_WRITER);
        else
            attachment->rwlock.readers = (int)state;
        break;
    case OBJECT_BARRIER:
        barrier_init(&attachment->barrier, name, setting);
        break;
    case OBJECT_EVENT_FLAGS:
        event_flags_init(&attachment->flags, name, state);
        break;
    case OBJECT_MONITOR:
        monitor_init(&attachment->monitor, name);
        attachment->monitor.occupant = (int)state;
        break;
    case OBJECT_SEMAPHORE_SET:
        semaphore_set_init(&attachment->set, name, setting);
        break;
    case OBJECT_MAILBOX:
        mailbox_init(&attachment->mailbox, name, setting);
        break;
    }
}

uint32_t object_export(const struct attachment *attachment)
{
    switch (attachment->kind) {
    case OBJECT_SEMAPHORE:
        return attachment->semaphore.value > 0 ? attachment->semaphore.value : 0;
    case OBJECT_MUTEX:
        return attachment->mutex.owner != NULL ? attachment->mutex.owner_id
                                               : attachment->dead_owner;
    case OBJECT_RWLOCK:
        return attachment->rwlock.writer != 0 ? RWLOCK_WRITER | attachment->rwlock.writer
                                              : (uint32_t)attachment->rwlock.readers;
    case OBJECT_EVENT_FLAGS:
        return attachment->flags.bits;
    case OBJECT_MONITOR:
        return attachment->monitor.occupant;
    default:
        return 0;
    }
}

bool object_copy(struct attachment *twin, struct attachment *original)
{
    bool complete = true;
    object_import(twin, 0);
    if (original->kind == OBJECT_SEMAPHORE_SET) {
        spinlock_acquire(&original->set.lock);
        memcpy(twin->set.values, original->set.values, sizeof twin->set.values);
        spinlock_release(&original->set.lock);
        return true;
    }
    spinlock_acquire(&original->mailbox.lock);
    list_for_each (letter, &original->mailbox.letters, struct letter, link) {
        struct letter *copy = quota_allocate(sizeof *copy);
        if (!(complete = copy != NULL))
            break;
        copy->message = letter->message;
        list_append(&twin->mailbox.letters, &copy->link);
        twin->mailbox.count++;
    }
    spinlock_release(&original->mailbox.lock);
    return complete;
}

bool object_has_waiters(const struct attachment *attachment)
{
    switch (attachment->kind) {
    case OBJECT_SEMAPHORE:
        return attachment->semaphore.waiters.length > 0;
    case OBJECT_MUTEX:
        return attachment->mutex.waiters.length > 0;
    case OBJECT_CONDVAR:
        return attachment->condvar.waiters.length > 0;
    case OBJECT_RWLOCK:
        return attachment->rwlock.waiters.length > 0;
    case OBJECT_BARRIER:
        return attachment->barrier.waiters.length > 0;
    case OBJECT_EVENT_FLAGS:
        return attachment->flags.waiters.length > 0;
    case OBJECT_MONITOR:
        return attachment->monitor.entry.length + attachment->monitor.urgent.length +
                   attachment->monitor.conditions.length >
               0;
    case OBJECT_SEMAPHORE_SET:
        return attachment->set.waiters.length > 0;
    default:
        return attachment->mailbox.senders.length + attachment->mailbox.receivers.length > 0;
    }
}

void object_dispose(struct attachment *attachment)
{
    if (attachment->kind == OBJECT_EVENT_FLAGS && attachment->lingers)
        timer_cancel(&attachment->flags.timer);
    if (attachment->kind == OBJECT_MAILBOX) {
        list_for_each (letter, &attachment->mailbox.letters, struct letter, link)
            quota_free(letter, sizeof *letter);
    }
}
