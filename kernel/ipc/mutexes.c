/* A program's mutexes. What would be a panic in kernel code is an error here, and an owner may die.
 */
#include "ipc/mutexes.h"
#include "ipc/lock.h"
#include "proc/fault.h"
#include "sched/run_queue.h"
#include "sched/thread_table.h"

/* Stands in for every dead owner, so that donation has a thread to point at. */
static struct thread ghost = {.name = "ghost", .state = THREAD_BLOCKED, .run_queue = run_queues};

/* A robust mutex goes to the next thread, who is told. Any other stays locked, since what
 * it guards may be half changed. */
static void lose_owner(struct kernel_object *object, int id)
{
    if (!(object->setting & MUTEX_ROBUST)) {
        mutex_assign(&object->mutex, &ghost, id);
        return;
    }
    atomic_store(&object->dead_owner, id);
    if (mutex_held_by_me(&object->mutex))
        mutex_release(&object->mutex);
}

static void import(struct kernel_object *object, uint32_t state)
{
    int owner_id = (int)state;
    mutex_init(&object->mutex, PROGRAMS_OWN);
    object->queue = &object->mutex.waiters;
    object->mutex.for_program = true;
    object->mutex.donation.withheld = !(object->setting & MUTEX_DONATES);
    object->mutex.donation.robust = (object->setting & MUTEX_ROBUST) != 0;
    if (owner_id == 0)
        return;

    spinlock_acquire(&thread_table_lock);
    struct thread *owner = thread_lookup(owner_id);
    bool alive = owner != NULL && thread_space(owner) != NULL && !owner->user->departed;
    if (alive)
        owner->user->may_own_mutex = true; /* so it will look for this object before it ends */
    spinlock_release(&thread_table_lock);

    if (alive)
        mutex_assign(&object->mutex, owner, owner_id);
    else
        lose_owner(object, owner_id);
}

static uint32_t export(const struct kernel_object *object)
{
    return object->mutex.owner != NULL ? object->mutex.owner_id : object->dead_owner;
}

const struct object_type mutex_type = {
    .greatest_setting = UINT32_MAX, .import = import, .export = export};

static void abandon_if_mine(struct kernel_object *object, void *unused)
{
    (void)unused;
    if (object->kind == OBJECT_MUTEX && mutex_held_by_me(&object->mutex))
        lose_owner(object, thread_current()->id);
}

void mutexes_abandon(void)
{
    struct user_thread *self = thread_current()->user;
    spinlock_acquire(&thread_table_lock);
    self->departed = true; /* from now on, no new object takes it for an owner */
    bool may_own = self->may_own_mutex;
    spinlock_release(&thread_table_lock);
    if (may_own)
        objects_visit(abandon_if_mine, NULL);
}

static bool take_word(struct sync_object *word, int mode)
{
    (void)mode;
    return object_state(word) == 0 && fast_mutex_acquire(word, thread_current()->id);
}

static int holder_of_word(const struct sync_object *word)
{
    return (int)(object_state(word) & ~OBJECT_ATTACHED);
}

static long acquire(struct kernel_object *object, int mode, struct wait_limit limit)
{
    (void)mode;
    enum wait_result result = mutex_acquire(&object->mutex, limit);
    if (!mutex_held_by_me(&object->mutex))
        return wait_error(result);
    thread_current()->user->may_own_mutex = true;
    return atomic_exchange(&object->dead_owner, 0) != 0 ? -EOWNERDEAD : wait_error(result);
}

static int holder(const struct kernel_object *object)
{
    return atomic_load(&object->mutex.owner_id);
}

long user_mutex_acquire(user_address mutex, struct wait_limit limit)
{
    static const struct lock_type type = {OBJECT_MUTEX, take_word, holder_of_word, acquire, holder};
    return lock_acquire(&type, mutex, 0, limit);
}

/* It draws a warning, but `main` may unlock what a dead thread left, as programs do to tidy up. */
static bool take_from_dead_owner(struct mutex *mutex)
{
    struct thread *self = thread_current();
    if (self->id != self->pid || !atomic_compare_and_swap(&mutex->owner, &ghost, self))
        return false;
    mutex_assign(mutex, self, self->id);
    return true;
}

static long release_object(user_address mutex)
{
    struct object_use use;
    long result = object_open_as(&use, mutex, OBJECT_MUTEX);
    if (result < 0)
        return result;
    bool is_mine = mutex_held_by_me(&use.object->mutex);
    if (!is_mine && !(use.object->setting & MUTEX_QUIET)) {
        fault_warn(MISUSE_NOT_HELD, mutex);
        is_mine = take_from_dead_owner(&use.object->mutex);
    }
    if (is_mine)
        mutex_release(&use.object->mutex);
    object_close(&use);
    return is_mine ? 0 : -EPERM;
}

long user_mutex_release(user_address mutex)
{
    struct sync_object *word;
    long result = object_pin(mutex, &word);
    if (result < 0)
        return result;
    bool is_done = fast_mutex_release(word, thread_current()->id);
    page_release(word);
    return is_done ? 0 : release_object(mutex);
}

long sys_mutex_acquire(user_address mutex, uint64_t deadline)
{
    return user_mutex_acquire(mutex, user_limit(deadline));
}

long sys_mutex_release(user_address mutex)
{
    return release_object(mutex);
}
