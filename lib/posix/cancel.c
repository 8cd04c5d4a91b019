/* Cancellation, and the clean-up handlers that it runs.
 *
 * A request is noted twice: in the thread's record, where a fast path can see it without a system
 * call, and in the kernel, which ends the thread's waits.
 */
#include "posix/thread.h"

/* The kernel may divert a thread here from any instruction, so the stack needs aligning. */
__attribute__((force_align_arg_pointer)) void __baton_cancel_now(void)
{
    struct thread *self = this_thread();
    __atomic_store_n(&self->block.cancel_disabled, CANCEL_REFUSED, __ATOMIC_SEQ_CST);
    if (self->cancel_drops_lock) {
        self->cancel_drops_lock = false;
        self->locks_held = self->block.library_locks = self->block.resting = 0;
        __baton_lock_take_back(self->outer_lock);
    }
    pthread_exit(PTHREAD_CANCELED);
}

void __baton_test_cancel(void)
{
    struct thread *self = this_thread();
    if (__atomic_load_n(&self->cancel_pending, __ATOMIC_ACQUIRE) && !self->block.cancel_disabled)
        __baton_cancel_now();
}

/* The fences keep the change in its place, since a diversion may come at any instruction. */
static void set_disabled(int value)
{
    struct thread *self = this_thread();
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    self->block.cancel_disabled = value;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    if (self->block.cancel_asynchronous)
        __baton_test_cancel();
}

void __baton_cancel_hold(void)
{
    set_disabled(this_thread()->block.cancel_disabled + CANCEL_HOLD);
}

void __baton_cancel_allow(void)
{
    struct thread *self = this_thread();
    set_disabled(self->block.cancel_disabled - CANCEL_HOLD);
    if (self->block.signal_put_off) {
        self->block.signal_put_off = false;
        system_call(SYS_getpid); /* the handler runs on the way back from any call */
    }
}

PUBLIC int pthread_cancel(pthread_t handle)
{
    __baton_cancel_hold();
    library_lock_acquire(&__baton_table_lock);
    struct thread *thread = __baton_table_find(handle);
    int id = thread ? thread->block.id : 0;
    if (thread)
        __atomic_store_n(&thread->cancel_pending, true, __ATOMIC_SEQ_CST);
    library_lock_release(&__baton_table_lock);
    if (thread)
        system_call(SYS_thread_cancel, id); /* which fails harmlessly if it has finished */
    __baton_cancel_allow();
    return thread ? 0 : ESRCH;
}

PUBLIC int pthread_setcancelstate(int state, int *old_state)
{
    if (state != PTHREAD_CANCEL_ENABLE && state != PTHREAD_CANCEL_DISABLE)
        return EINVAL;
    int disabled = this_thread()->block.cancel_disabled;
    if (old_state)
        *old_state = disabled & CANCEL_REFUSED ? PTHREAD_CANCEL_DISABLE : PTHREAD_CANCEL_ENABLE;
    set_disabled(state == PTHREAD_CANCEL_DISABLE ? disabled | CANCEL_REFUSED
                                                 : disabled & ~CANCEL_REFUSED);
    return 0;
}

PUBLIC int pthread_setcanceltype(int type, int *old_type)
{
    if (type != PTHREAD_CANCEL_DEFERRED && type != PTHREAD_CANCEL_ASYNCHRONOUS)
        return EINVAL;
    int *asynchronous = &this_thread()->block.cancel_asynchronous;
    if (old_type)
        *old_type = *asynchronous ? PTHREAD_CANCEL_ASYNCHRONOUS : PTHREAD_CANCEL_DEFERRED;
    __atomic_store_n(asynchronous, type == PTHREAD_CANCEL_ASYNCHRONOUS, __ATOMIC_SEQ_CST);
    if (*asynchronous)
        __baton_test_cancel();
    return 0;
}

PUBLIC void pthread_testcancel(void)
{
    __baton_test_cancel();
}

void __baton_cleanup_push(struct __baton_cleanup *cleanup, void (*routine)(void *), void *argument)
{
    struct thread *self = this_thread();
    *cleanup = (struct __baton_cleanup){routine, argument, self->cleanups};
    __atomic_store_n(&self->cleanups, cleanup, __ATOMIC_RELEASE);
}

void __baton_cleanup_pop(struct __baton_cleanup *cleanup, int execute)
{
    this_thread()->cleanups = cleanup->__outer;
    if (execute)
        cleanup->__routine(cleanup->__argument);
}
