/* A program's condition variables.
 *
 * If a sleeper kept the program's mutex attached, nobody could use that mutex's fast path. So each
 * condition variable has a mutex of its own, the gate. A waiter holds the gate from before it lets
 * go of the program's mutex until it sleeps, and a signaller waits until the gate is free. No
 * signal can then fall between the two.
 */
#include "ipc/mutexes.h"
#include "ipc/object.h"

static void import(struct kernel_object *object, uint32_t state)
{
    (void)state;
    condvar_init(&object->condvar, PROGRAMS_OWN);
    mutex_init(&object->gate, "condvar gate");
}

static int count_waiters(const struct kernel_object *object)
{
    return object->condvar.waiters.length;
}

const struct object_type condvar_type = {
    .greatest_setting = UINT32_MAX, .import = import, .count_waiters = count_waiters};

/* Takes the gate of the kernel object that signals will find. */
static long open_gate(user_address condvar, struct kernel_object **object)
{
    long error;
    while ((error = object_open(condvar, OBJECT_CONDVAR, object)) == 0) {
        mutex_acquire(&(*object)->gate, WAIT_FOREVER);
        if (!atomic_load(&(*object)->orphaned))
            break;
        mutex_release(&(*object)->gate);
        object_close(&thread_current()->user->use);
    }
    return error;
}

long sys_condvar_wait(user_address condvar, user_address mutex, uint64_t deadline)
{
    struct kernel_object *object;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = open_gate(condvar, &object);
    if (error < 0)
        return error;

    enum wait_result result = WAIT_OK;
    if ((error = user_mutex_release(mutex)) == 0)
        result = condvar_wait(&object->condvar, &object->gate, limit_on(object, limit));
    mutex_release(&object->gate);
    object_close(&thread_current()->user->use);

    /* A signal handler runs without the mutex. */
    if (error == 0 && result != WAIT_KILLED && result != WAIT_INTERRUPTED)
        error = user_mutex_acquire(mutex, WAIT_UNLESS_KILLED);
    return error < 0 ? error : wait_error(result);
}

/* Returns whether anybody waits, once whoever is in the gate has gone to sleep. Threads that were
 * woken keep the object open until they run. If only they are left, signals get their fast path
 * back.
 */
static bool pass_gate(struct kernel_object *object)
{
    mutex_acquire(&object->gate, WAIT_FOREVER);
    spinlock_acquire(&object->condvar.lock);
    bool has_waiters = !wait_queue_is_empty(&object->condvar.waiters);
    spinlock_release(&object->condvar.lock);
    if (!has_waiters)
        object_detach(object);
    mutex_release(&object->gate);
    return has_waiters;
}

long sys_condvar_signal(user_address condvar, int broadcast)
{
    struct kernel_object *object;
    long error = object_open(condvar, OBJECT_CONDVAR, &object);
    if (error < 0)
        return error;
    bool is_plain = atomic_load(&object->gate.owner) == NULL && count_waiters(object) > 0;
    if (is_plain || pass_gate(object))
        (broadcast ? condvar_broadcast : condvar_signal)(&object->condvar);
    return 0;
}
