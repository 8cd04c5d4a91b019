/* The life of a thread: create, exit, join and detach. */
#include "posix/thread.h"
#include "c/watched_buffers.h"
#include "posix/deadline.h"
#include "posix/watch.h"

#include <stdlib.h>

static _Noreturn void begin_thread(struct thread *self)
{
    *(volatile uintptr_t *)__builtin_frame_address(0) = 0; /* backtraces end here */
    pthread_exit(self->routine(self->argument));
}

static void retire(struct thread *thread)
{
    library_lock_acquire(&__baton_table_lock);
    __baton_table_remove(thread);
    library_lock_release(&__baton_table_lock);
    __baton_thread_free(thread);
}

static void choose_schedule(struct thread_start *start, const pthread_attr_t *attributes)
{
    start->inherit = attributes->__inherit == PTHREAD_INHERIT_SCHED && !attributes->__affinity;
    if (start->inherit)
        return;
    system_call(SYS_thread_get_schedule, 0, &start->schedule);
    if (attributes->__affinity)
        start->schedule.affinity = attributes->__affinity;
    if (attributes->__inherit == PTHREAD_EXPLICIT_SCHED) {
        start->schedule.policy = attributes->__policy;
        start->schedule.priority = attributes->__priority;
    }
}

static int launch(struct thread *thread)
{
    const pthread_attr_t *attributes = &thread->attributes;
    struct thread_start start = {
        .entry = (user_address)begin_thread,
        .argument = (user_address)thread,
        .stack_top = ((user_address)attributes->__stack + attributes->__stack_size) & ~15UL,
        .block = (user_address)&thread->block,
        .routine = (user_address)thread->routine,
    };
    choose_schedule(&start, attributes);
    watch_note(NOTE_NEXT_STACK, thread->mapping, thread->mapping_size, (uintptr_t)thread->argument);

    __baton_count_running(1);
    int error = error_of(system_call(SYS_thread_create, &start));
    if (error) {
        __baton_count_running(-1);
        retire(thread);
    }
    return error == ENOMEM ? EAGAIN : error;
}

static bool attributes_valid(const pthread_attr_t *attributes)
{
    if (attributes->__stack_size < PTHREAD_STACK_MIN ||
        (unsigned)attributes->__detach_state > PTHREAD_CREATE_DETACHED)
        return false;
    if (attributes->__inherit == PTHREAD_EXPLICIT_SCHED)
        return __baton_priority_valid(attributes->__policy, attributes->__priority);
    return attributes->__inherit == PTHREAD_INHERIT_SCHED;
}

PUBLIC int pthread_create(pthread_t *handle, const pthread_attr_t *attributes,
                          void *(*routine)(void *), void *argument)
{
    pthread_attr_t defaults;
    if (!attributes) {
        pthread_attr_init(&defaults);
        attributes = &defaults;
    }
    if (!attributes_valid(attributes))
        return EINVAL;
    struct thread *thread = __baton_thread_allocate(attributes);
    if (!thread)
        return EAGAIN;
    thread->routine = routine;
    thread->argument = argument;
    thread->flags = attributes->__detach_state == PTHREAD_CREATE_DETACHED ? THREAD_DETACHED : 0;

    library_lock_acquire(&__baton_table_lock);
    __baton_table_add(thread);
    library_lock_release(&__baton_table_lock);
    watch_buffer(ACCESS_WRITE, handle, sizeof *handle);
    *handle = thread->handle; /* before the thread runs: many programs let it read this */
    return launch(thread);
}

PUBLIC void pthread_exit(void *result)
{
    struct thread *self = this_thread();
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    self->result = result;
    while (self->cleanups)
        __baton_cleanup_pop(self->cleanups, true);
    if (self->drop_key_values)
        self->drop_key_values();
    __baton_cache_close();

    if (__baton_count_running(-1) == 0)
        exit(0);
    /* Of finishing and being detached, whichever comes second retires the record. */
    if (__atomic_fetch_or(&self->flags, THREAD_FINISHED, __ATOMIC_ACQ_REL) & THREAD_DETACHED)
        retire(self);
    system_call(SYS_thread_exit);
    __builtin_unreachable();
}

/* Marks a thread as about to be joined, or as detached. Only one caller can do either. */
static int claim(pthread_t handle, enum thread_flag flag, struct thread **claimed, bool *finished)
{
    int error = 0;
    library_lock_acquire(&__baton_table_lock);
    struct thread *thread = __baton_table_find(handle);
    if (!thread) /* the error for a detached thread should not depend on how soon it ends */
        error = __baton_table_was_detached(handle) ? EINVAL : ESRCH;
    else if (__atomic_load_n(&thread->flags, __ATOMIC_ACQUIRE) & (THREAD_DETACHED | THREAD_CLAIMED))
        error = EINVAL;
    else
        *finished = __atomic_fetch_or(&thread->flags, flag, __ATOMIC_ACQ_REL) & THREAD_FINISHED;
    library_lock_release(&__baton_table_lock);
    *claimed = thread;
    return error;
}

static void give_up_claim(void *claimed)
{
    struct thread *thread = claimed;
    __atomic_fetch_and(&thread->flags, ~THREAD_CLAIMED, __ATOMIC_RELEASE);
}

static int join(pthread_t handle, void **result, uint64_t deadline)
{
    struct thread *thread;
    bool finished;
    int error = handle == this_thread()->handle ? EDEADLK
                                                : claim(handle, THREAD_CLAIMED, &thread, &finished);
    if (error) {
        system_call(SYS_misuse, MISUSE_BAD_JOIN, 0);
        return error;
    }

    pthread_cleanup_push(give_up_claim, thread);
    error = error_of(cancellation_point(system_call(SYS_thread_join, thread->block.id, deadline)));
    pthread_cleanup_pop(error != 0);
    if (error)
        return error;

    if (result) {
        watch_buffer(ACCESS_WRITE, (const void *)result, sizeof *result);
        *result = thread->result;
    }
    __atomic_store_n(&thread->block.id, 0, __ATOMIC_RELAXED);
    retire(thread);
    return 0;
}

PUBLIC int pthread_join(pthread_t handle, void **result)
{
    return join(handle, result, DEADLINE_NEVER);
}

PUBLIC int pthread_tryjoin_np(pthread_t handle, void **result)
{
    __baton_cancel_hold();
    int error = join(handle, result, DEADLINE_NOW);
    __baton_cancel_allow();
    return error_of_try(error, EBUSY);
}

PUBLIC int pthread_timedjoin_np(pthread_t handle, void **result, const struct timespec *time)
{
    uint64_t deadline;
    int error = __baton_deadline(CLOCK_REALTIME, time, &deadline);
    return error ? error : join(handle, result, deadline);
}

PUBLIC int pthread_detach(pthread_t handle)
{
    struct thread *thread;
    bool finished;
    int error = claim(handle, THREAD_DETACHED, &thread, &finished);
    if (!error && finished)
        retire(thread);
    return error;
}

PUBLIC pthread_t pthread_self(void)
{
    return this_thread()->handle;
}

PUBLIC int pthread_equal(pthread_t one, pthread_t other)
{
    return one == other;
}
