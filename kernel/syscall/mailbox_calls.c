/* System calls on mailboxes: a program's own, and the one that each process has. */
#include "mem/quota.h"
#include "syscall/object_limit.h"
#include "syscall/syscall.h"

/* Under a shell, a process that is alone in its job can only be waiting for a later command. */
static struct wait_limit limit_between_processes(struct wait_limit limit)
{
    if (thread_current()->job != FIRST_JOB && thread_current()->job->threads == 1)
        limit.flags |= WAIT_OUTSIDE;
    return limit;
}

static long send_to_process(int pid, struct letter *letter, struct wait_limit limit)
{
    struct process *process = process_find(pid);
    if (process == NULL)
        return -ESRCH;
    if (process->job_id != process_current()->job_id)
        limit.flags |= WAIT_OUTSIDE;
    long result = wait_error(mailbox_send(&process->mailbox, letter, limit));
    process_release(process);
    return result;
}

static long send_to_mailbox(user_address mailbox, struct letter *letter, struct wait_limit limit)
{
    struct attachment *attached;
    long error = attachment_open(mailbox, OBJECT_MAILBOX, &attached);
    if (error < 0)
        return error;
    return wait_error(mailbox_send(&attached->mailbox, letter, limit_on(attached, limit)));
}

long sys_mailbox_send(user_address mailbox, int pid, user_address message, uint64_t deadline)
{
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    struct letter *letter = quota_allocate(sizeof *letter);
    if (letter == NULL)
        return -ENOMEM;

    long result;
    if (!copy_from_user(&letter->message, message, sizeof letter->message))
        result = -EFAULT;
    else if (letter->message.size > MESSAGE_LIMIT)
        result = -EMSGSIZE;
    else if (mailbox == 0)
        result = send_to_process(pid, letter, limit);
    else
        result = send_to_mailbox(mailbox, letter, limit);
    if (result < 0)
        quota_free(letter, sizeof *letter);
    return result;
}

/* From the caller's own mailbox, if `mailbox` is null. */
static long receive(user_address mailbox, struct letter **letter, struct wait_limit limit)
{
    if (mailbox == 0)
        return wait_error(
            mailbox_receive(&process_current()->mailbox, letter, limit_between_processes(limit)));
    struct attachment *attached;
    long error = attachment_open(mailbox, OBJECT_MAILBOX, &attached);
    if (error < 0)
        return error;
    return wait_error(mailbox_receive(&attached->mailbox, letter, limit_on(attached, limit)));
}

long sys_mailbox_receive(user_address mailbox, user_address message, uint64_t deadline)
{
    static const struct message blank;
    struct letter *letter;
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    if (!copy_to_user(message, &blank, sizeof blank))
        return -EFAULT; /* now, so that a bad address loses no message */
    long result = receive(mailbox, &letter, limit);
    if (result < 0)
        return result;
    result = give_to_user(message, &letter->message, sizeof letter->message);
    quota_free(letter, sizeof *letter);
    return result;
}
