/* POSIX message queues. */
#include "posix/deadline.h"
#include "posix/signal.h"

#include <mqueue.h>
#include <stdarg.h>
#include <string.h>

/* A name is a slash and then no other. */
static int check_name(const char *name)
{
    if (name[0] != '/')
        return EINVAL;
    return strchr(name + 1, '/') ? EACCES : 0;
}

PUBLIC mqd_t mq_open(const char *name, int flags, ...)
{
    const struct mq_attr *attributes = NULL;
    if (flags & O_CREAT) {
        va_list rest;
        va_start(rest, flags);
        (void)va_arg(rest, mode_t);
        attributes = va_arg(rest, const struct mq_attr *);
        va_end(rest);
    }
    int error = check_name(name);
    return (mqd_t)__baton_with_errno(
        error ? -error : system_call(SYS_queue_open, name + 1, flags, attributes));
}

PUBLIC int mq_close(mqd_t queue)
{
    return (int)__baton_with_errno(system_call(SYS_close, queue));
}

PUBLIC int mq_unlink(const char *name)
{
    int error = check_name(name);
    return status_of(error ? error : error_of(system_call(SYS_queue_unlink, name + 1)));
}

/* For a send or a receive. Without `time` it waits for ever. */
static long transfer(long call, mqd_t queue, const char *buffer, size_t size, uintptr_t priority,
                     const struct timespec *time)
{
    uint64_t deadline = DEADLINE_NEVER;
    if (time && __baton_deadline(CLOCK_REALTIME, time, &deadline) != 0)
        return status_of(EINVAL);
    __baton_test_cancel();
    return __baton_with_errno(
        cancellation_point(system_call(call, queue, buffer, size, priority, deadline)));
}

PUBLIC int mq_send(mqd_t queue, const char *message, size_t size, unsigned priority)
{
    return (int)transfer(SYS_queue_send, queue, message, size, priority, NULL);
}

PUBLIC int mq_timedsend(mqd_t queue, const char *message, size_t size, unsigned priority,
                        const struct timespec *time)
{
    return (int)transfer(SYS_queue_send, queue, message, size, priority, time);
}

PUBLIC ssize_t mq_receive(mqd_t queue, char *buffer, size_t size, unsigned *priority)
{
    return transfer(SYS_queue_receive, queue, buffer, size, (uintptr_t)priority, NULL);
}

PUBLIC ssize_t mq_timedreceive(mqd_t queue, char *buffer, size_t size, unsigned *priority,
                               const struct timespec *time)
{
    return transfer(SYS_queue_receive, queue, buffer, size, (uintptr_t)priority, time);
}

PUBLIC int mq_getattr(mqd_t queue, struct mq_attr *attributes)
{
    return (int)__baton_with_errno(system_call(SYS_queue_attributes, queue, NULL, attributes));
}

PUBLIC int mq_setattr(mqd_t queue, const struct mq_attr *attributes, struct mq_attr *old)
{
    return (int)__baton_with_errno(system_call(SYS_queue_attributes, queue, attributes, old));
}

PUBLIC int mq_notify(mqd_t queue, const struct sigevent *wish)
{
    struct notice notice = {.signal = -1};
    int error = wish ? __baton_notice_from(wish, &notice) : 0;
    return status_of(error ? error
                           : error_of(system_call(SYS_queue_notify, queue, notice.signal,
                                                  notice.value, notice.thread)));
}
