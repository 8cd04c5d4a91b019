/* The attributes that a thread is created with. */
#include "posix/pages.h"
#include "posix/thread.h"

PUBLIC int pthread_attr_init(pthread_attr_t *attributes)
{
    *attributes = (pthread_attr_t){.__stack_size = DEFAULT_STACK_SIZE, .__guard_size = PAGE_SIZE};
    return 0;
}

PUBLIC int pthread_attr_destroy(pthread_attr_t *attributes)
{
    return attributes ? 0 : EINVAL;
}

PUBLIC int pthread_attr_getdetachstate(const pthread_attr_t *attributes, int *state)
{
    *state = attributes->__detach_state;
    return 0;
}

PUBLIC int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state)
{
    if (state != PTHREAD_CREATE_JOINABLE && state != PTHREAD_CREATE_DETACHED)
        return EINVAL;
    attributes->__detach_state = state;
    return 0;
}

PUBLIC int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size)
{
    *size = attributes->__guard_size;
    return 0;
}

/* The size is only remembered: the kernel leaves unmapped pages below every stack. */
PUBLIC int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size)
{
    attributes->__guard_size = size;
    return 0;
}

PUBLIC int pthread_attr_getinheritsched(const pthread_attr_t *attributes, int *inherit)
{
    *inherit = attributes->__inherit;
    return 0;
}

PUBLIC int pthread_attr_setinheritsched(pthread_attr_t *attributes, int inherit)
{
    if (inherit != PTHREAD_INHERIT_SCHED && inherit != PTHREAD_EXPLICIT_SCHED)
        return EINVAL;
    attributes->__inherit = inherit;
    return 0;
}

PUBLIC int pthread_attr_getschedparam(const pthread_attr_t *attributes,
                                      struct sched_param *parameters)
{
    parameters->sched_priority = attributes->__priority;
    return 0;
}

PUBLIC int pthread_attr_setschedparam(pthread_attr_t *attributes,
                                      const struct sched_param *parameters)
{
    if (!__baton_priority_valid(attributes->__policy, parameters->sched_priority))
        return EINVAL;
    attributes->__priority = parameters->sched_priority;
    return 0;
}

PUBLIC int pthread_attr_getschedpolicy(const pthread_attr_t *attributes, int *policy)
{
    *policy = attributes->__policy;
    return 0;
}

PUBLIC int pthread_attr_setschedpolicy(pthread_attr_t *attributes, int policy)
{
    if (policy != SCHED_OTHER && policy != SCHED_FIFO && policy != SCHED_RR)
        return EINVAL;
    attributes->__policy = policy;
    return 0;
}

PUBLIC int pthread_attr_getscope(const pthread_attr_t *attributes, int *scope)
{
    (void)attributes;
    *scope = PTHREAD_SCOPE_SYSTEM;
    return 0;
}

PUBLIC int pthread_attr_setscope(pthread_attr_t *attributes, int scope)
{
    (void)attributes;
    if (scope == PTHREAD_SCOPE_PROCESS)
        return ENOTSUP;
    return scope == PTHREAD_SCOPE_SYSTEM ? 0 : EINVAL;
}

PUBLIC int pthread_attr_getstack(const pthread_attr_t *attributes, void **stack, size_t *size)
{
    *stack = attributes->__stack;
    *size = attributes->__stack_size;
    return 0;
}

PUBLIC int pthread_attr_setstack(pthread_attr_t *attributes, void *stack, size_t size)
{
    int error = pthread_attr_setstacksize(attributes, size);
    if (!error)
        attributes->__stack = stack;
    return error;
}

PUBLIC int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size)
{
    *size = attributes->__stack_size;
    return 0;
}

PUBLIC int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size)
{
    if (size < PTHREAD_STACK_MIN)
        return EINVAL;
    attributes->__stack_size = size;
    return 0;
}

PUBLIC int pthread_attr_getaffinity_np(const pthread_attr_t *attributes, size_t size,
                                       cpu_set_t *set)
{
    return __baton_affinity_to(attributes->__affinity ? attributes->__affinity : UINT32_MAX, size,
                               set);
}

PUBLIC int pthread_attr_setaffinity_np(pthread_attr_t *attributes, size_t size,
                                       const cpu_set_t *set)
{
    uint32_t affinity = __baton_affinity_from(size, set);
    if (!affinity)
        return EINVAL;
    attributes->__affinity = affinity;
    return 0;
}

PUBLIC int pthread_getattr_np(pthread_t handle, pthread_attr_t *attributes)
{
    library_lock_acquire(&__baton_table_lock);
    struct thread *thread = __baton_table_find(handle);
    if (thread) {
        *attributes = thread->attributes;
        bool detached = __atomic_load_n(&thread->flags, __ATOMIC_RELAXED) & THREAD_DETACHED;
        attributes->__detach_state = detached ? PTHREAD_CREATE_DETACHED : PTHREAD_CREATE_JOINABLE;
    }
    library_lock_release(&__baton_table_lock);
    if (!thread)
        return ESRCH;

    struct sched_param parameters;
    if (pthread_getschedparam(handle, &attributes->__policy, &parameters) == 0)
        attributes->__priority = parameters.sched_priority;
    return 0;
}
