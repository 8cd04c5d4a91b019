/* Message passing for programs. To the kernel, a null mailbox means a process's own. */
#include "posix/deadline.h"
#include "posix/object.h"

#include <baton/mailbox.h>
#include <string.h>

_Static_assert(BATON_MESSAGE_MAX == MESSAGE_LIMIT && BATON_MAILBOX_MAX == MAILBOX_LIMIT, "limits");
_Static_assert(sizeof(baton_message_t) == sizeof(struct message), "one layout");

int baton_mailbox_init(baton_mailbox_t *mailbox, int capacity)
{
    if (capacity < 0 || capacity > MAILBOX_LIMIT)
        return EINVAL;
    return __baton_object_renew(object_of(mailbox), 0, capacity);
}

int baton_mailbox_destroy(baton_mailbox_t *mailbox)
{
    return __baton_object_detach(object_of(mailbox));
}

static int send_until(baton_mailbox_t *mailbox, pid_t process, const void *data, size_t size,
                      uint64_t deadline)
{
    if (size > MESSAGE_LIMIT)
        return EMSGSIZE;
    struct message message = {.size = (uint32_t)size};
    memcpy(message.data, data, size);
    return error_of(
        cancellation_point(system_call(SYS_mailbox_send, mailbox, process, &message, deadline)));
}

static int send_by(baton_mailbox_t *mailbox, pid_t process, const void *data, size_t size,
                   const struct timespec *time)
{
    uint64_t deadline;
    int error = __baton_deadline(CLOCK_REALTIME, time, &deadline);
    return error ? error : send_until(mailbox, process, data, size, deadline);
}

static int receive_until(baton_mailbox_t *mailbox, baton_message_t *message, uint64_t deadline)
{
    return error_of(
        cancellation_point(system_call(SYS_mailbox_receive, mailbox, message, deadline)));
}

static int receive_by(baton_mailbox_t *mailbox, baton_message_t *message,
                      const struct timespec *time)
{
    uint64_t deadline;
    int error = __baton_deadline(CLOCK_REALTIME, time, &deadline);
    return error ? error : receive_until(mailbox, message, deadline);
}

int baton_mailbox_send(baton_mailbox_t *mailbox, const void *data, size_t size)
{
    return mailbox ? send_until(mailbox, 0, data, size, DEADLINE_NEVER) : EINVAL;
}

int baton_mailbox_trysend(baton_mailbox_t *mailbox, const void *data, size_t size)
{
    return mailbox ? error_of_try(send_until(mailbox, 0, data, size, DEADLINE_NOW), EAGAIN)
                   : EINVAL;
}

int baton_mailbox_timedsend(baton_mailbox_t *mailbox, const void *data, size_t size,
                            const struct timespec *time)
{
    return mailbox ? send_by(mailbox, 0, data, size, time) : EINVAL;
}

int baton_mailbox_receive(baton_mailbox_t *mailbox, baton_message_t *message)
{
    return mailbox ? receive_until(mailbox, message, DEADLINE_NEVER) : EINVAL;
}

int baton_mailbox_tryreceive(baton_mailbox_t *mailbox, baton_message_t *message)
{
    return mailbox ? error_of_try(receive_until(mailbox, message, DEADLINE_NOW), EAGAIN) : EINVAL;
}

int baton_mailbox_timedreceive(baton_mailbox_t *mailbox, baton_message_t *message,
                               const struct timespec *time)
{
    return mailbox ? receive_by(mailbox, message, time) : EINVAL;
}

int baton_process_send(pid_t process, const void *data, size_t size)
{
    return send_until(NULL, process, data, size, DEADLINE_NEVER);
}

int baton_process_trysend(pid_t process, const void *data, size_t size)
{
    return error_of_try(send_until(NULL, process, data, size, DEADLINE_NOW), EAGAIN);
}

int baton_process_timedsend(pid_t process, const void *data, size_t size,
                            const struct timespec *time)
{
    return send_by(NULL, process, data, size, time);
}

int baton_process_receive(baton_message_t *message)
{
    return receive_until(NULL, message, DEADLINE_NEVER);
}

int baton_process_tryreceive(baton_message_t *message)
{
    return error_of_try(receive_until(NULL, message, DEADLINE_NOW), EAGAIN);
}

int baton_process_timedreceive(baton_message_t *message, const struct timespec *time)
{
    return receive_by(NULL, message, time);
}
