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
    object->queue = &object->condvar.waiters;
    mutex_init(&object->gate, "condvar gate");
}

const struct object_type condvar_type = {.greatest_setting = UINT32_MAX, .import = import};

long sys_condvar_wait(user_address condvar, user_address mutex, uint64_t deadline)
{
    struct kernel_object *object;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    long error = object_open(condvar, OBJECT_CONDVAR, &object);
    if (error < 0)
        return error;

    enum wait_result result = WAIT_OK;
    mutex_acquire(&object->gate, WAIT_FOREVER);
    if ((error = user_mutex_release(mutex)) == 0)
        result = condvar_wait(&object->condvar, &object->gate, limit_on(object, limit));
    mutex_release(&object->gate);
    struct object_use *use = &thread_current()->user->use;
    use->was_woken = error == 0 && result == WAIT_OK;
    object_close(use);

    /* A signal handler runs without the mutex. */
    if (error == 0 && result != WAIT_KILLED && result != WAIT_INTERRUPTED)
        error = user_mutex_acquire(mutex, WAIT_UNLESS_KILLED);
    return error < 0 ? error : wait_error(result);
}

long sys_condvar_signal(user_address condvar, int broadcast)
{
    struct kernel_object *object;
    long error = object_open(condvar, OBJECT_CONDVAR, &object);
    if (error < 0)
        return error;
    if (atomic_load(&object->gate.owner) != NULL) {
        mutex_acquire(&object->gate, WAIT_FOREVER);
        mutex_release(&object->gate);
    }
    if (broadcast)
        condvar_broadcast(&object->condvar);
    else
        condvar_signal(&object->condvar);
    return 0;
}
