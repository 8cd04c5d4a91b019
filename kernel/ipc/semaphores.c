/* A program's semaphores. */
#include "ipc/lock.h"

static void import(struct kernel_object *object, uint32_t state)
{
    semaphore_init(&object->semaphore, PROGRAMS_OWN, (int)state);
    object->queue = &object->semaphore.waiters;
    if (object->setting != 0)
        object->semaphore.maximum = (int)object->setting;
}

static uint32_t export(const struct kernel_object *object)
{
    return object->semaphore.value > 0 ? object->semaphore.value : 0;
}

const struct object_type semaphore_type = {
    .greatest_setting = INT_MAX, .import = import, .export = export};

static bool take_word(struct sync_object *word, int mode)
{
    (void)mode;
    return fast_semaphore_wait(word);
}

/* A semaphore has no owner. If it serves as a lock, the last to take it will signal it. */
static int last_taker(const struct sync_object *word)
{
    bool is_in_one_page = (uintptr_t)word % PAGE_SIZE <= PAGE_SIZE - sizeof *word;
    return is_in_one_page ? (int)atomic_load(&word->taker) : HOLDER_UNKNOWN;
}

static long acquire(struct kernel_object *object, int mode, struct wait_limit limit)
{
    (void)mode;
    return wait_error(semaphore_wait(&object->semaphore, limit));
}

static int holder(const struct kernel_object *object)
{
    int taker = object->semaphore.waiters.last_woken;
    if (taker == 0)
        taker = last_taker(object->word);
    bool is_known = taker != HOLDER_UNKNOWN && taker != thread_current()->id;
    return is_known || wait_queue_is_empty(object->queue) ? taker : QUEUE_AT_ONCE;
}

long sys_semaphore_wait(user_address semaphore, uint64_t deadline)
{
    static const struct lock_type type = {OBJECT_SEMAPHORE, take_word, last_taker, acquire, holder};
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    return lock_acquire(&type, semaphore, 0, limit);
}

long sys_semaphore_signal(user_address semaphore)
{
    struct kernel_object *object;
    long error = object_open(semaphore, OBJECT_SEMAPHORE, &object);
    if (error < 0)
        return error;
    return semaphore_signal(&object->semaphore) ? 0 : -EOVERFLOW;
}

long sys_semaphore_value(user_address semaphore, user_address value)
{
    struct kernel_object *object;
    long error = object_open(semaphore, OBJECT_SEMAPHORE, &object);
    if (error < 0)
        return error;
    int found = semaphore_value(&object->semaphore);
    return give_to_user(value, &found, sizeof found);
}
