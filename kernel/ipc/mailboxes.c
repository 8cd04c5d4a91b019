/* Mailboxes: a program's own, and the one that each process has. */
#include "ipc/object.h"
#include "mem/quota.h"

static void import(struct kernel_object *object, uint32_t state)
{
    (void)state;
    mailbox_init(&object->mailbox, PROGRAMS_OWN, (int)object->setting);
}

static int count_waiters(const struct kernel_object *object)
{
    return object->mailbox.senders.length + object->mailbox.receivers.length;
}

static bool copy(struct kernel_object *twin, struct kernel_object *original)
{
    spinlock_acquire(&original->mailbox.lock);
    list_for_each (letter, &original->mailbox.letters, struct letter, link) {
        struct letter *its_twin = quota_allocate(sizeof *its_twin);
        if (its_twin == NULL)
            break;
        its_twin->message = letter->message;
        list_append(&twin->mailbox.letters, &its_twin->link);
        twin->mailbox.count++;
    }
    bool is_complete = twin->mailbox.count == original->mailbox.count;
    spinlock_release(&original->mailbox.lock);
    return is_complete;
}

static void dispose(struct kernel_object *object)
{
    list_for_each (letter, &object->mailbox.letters, struct letter, link)
        quota_free(letter, sizeof *letter);
}

const struct object_type mailbox_type = {.greatest_setting = MAILBOX_LIMIT,
                                         .import = import,
                                         .count_waiters = count_waiters,
                                         .copy = copy,
                                         .dispose = dispose};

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
    struct kernel_object *object;
    long error = object_open(mailbox, OBJECT_MAILBOX, &object);
    if (error < 0)
        return error;
    return wait_error(mailbox_send(&object->mailbox, letter, limit_on(object, limit)));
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
    struct kernel_object *object;
    long error = object_open(mailbox, OBJECT_MAILBOX, &object);
    if (error < 0)
        return error;
    return wait_error(mailbox_receive(&object->mailbox, letter, limit_on(object, limit)));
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
