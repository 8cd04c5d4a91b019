/* A program's readers-writers locks. */
#include "ipc/lock.h"
#include "proc/fault.h"

static int writer_in(uint32_t state)
{
    return state & RWLOCK_WRITER ? (int)(state & ~RWLOCK_WRITER) : 0;
}

static void import(struct kernel_object *object, uint32_t state)
{
    rwlock_init(&object->rwlock, PROGRAMS_OWN, object->setting);
    object->queue = &object->rwlock.waiters;
    object->rwlock.writer = writer_in(state);
    object->rwlock.readers = state & RWLOCK_WRITER ? 0 : (int)state;
}

static uint32_t export(const struct kernel_object *object)
{
    const struct rwlock *rwlock = &object->rwlock;
    return rwlock->writer != 0 ? RWLOCK_WRITER | rwlock->writer : (uint32_t)rwlock->readers;
}

const struct object_type rwlock_type = {
    .greatest_setting = RWLOCK_FAIR, .import = import, .export = export};

static bool take_word(struct sync_object *word, int mode)
{
    if (mode != RWLOCK_WRITE)
        return fast_read_acquire(word);
    return object_state(word) == 0 && fast_write_acquire(word, thread_current()->id);
}

/* Readers are only counted, so who they are is unknown. */
static int holder_of_word(const struct sync_object *word)
{
    return writer_in(object_state(word));
}

static long acquire(struct kernel_object *object, int mode, struct wait_limit limit)
{
    if (atomic_load(&object->rwlock.writer) == thread_current()->id &&
        limit.deadline != DEADLINE_NOW)
        return -EDEADLK;
    return wait_error(rwlock_acquire(&object->rwlock, mode, limit));
}

static int holder(const struct kernel_object *object)
{
    int writer = atomic_load(&object->rwlock.writer);
    return writer != 0 ? writer : object->rwlock.waiters.last_woken;
}

long sys_rwlock_acquire(user_address rwlock, int mode, uint64_t deadline)
{
    static const struct lock_type type = {OBJECT_RWLOCK, take_word, holder_of_word, acquire,
                                          holder};
    if (mode < RWLOCK_READ || mode > RWLOCK_READ_AGAIN)
        return -EINVAL;
    return lock_acquire(&type, rwlock, mode, user_limit(deadline));
}

long sys_rwlock_release(user_address rwlock)
{
    struct kernel_object *object;
    long error = object_open(rwlock, OBJECT_RWLOCK, &object);
    if (error < 0 || rwlock_release(&object->rwlock))
        return error;
    fault_warn(MISUSE_NOT_HELD, rwlock);
    return -EPERM;
}
