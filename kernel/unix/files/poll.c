/* A thread can sleep in only one queue, so all that poll share one, and any change wakes them all
 * to look again. A count of the changes, read before each look, is why none is missed. */
#include "unix/files/poll.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "common/unix/file_abi.h"
#include "proc/calls.h"
#include "sched/wait_queue.h"

enum { ALWAYS_TOLD = POLLERR | POLLHUP | POLLNVAL };

static const struct wait_kind kind = {.name = "a descriptor to be ready"};

static int polling; /* threads inside the call */

static struct spinlock lock = SPINLOCK_INIT("poll"); /* guards these */
static struct wait_queue sleepers;
static uint64_t changes;

void poll_init(void)
{
    wait_queue_init(&sleepers, &kind, NULL, NULL);
}

/* A thread counts itself before it looks at a file, under the lock that the change was made under.
 * So if we see none here, whoever comes next sees the change. */
void poll_look_again(void)
{
    if (atomic_load(&polling) == 0)
        return;
    spinlock_acquire(&lock);
    atomic_store(&changes, changes + 1);
    wait_queue_wake_all(&sleepers);
    spinlock_release(&lock);
}

static int events_at(int descriptor)
{
    if (descriptor < 0)
        return 0;
    struct file *file = descriptor_get(&process_current()->descriptors, descriptor);
    if (file == NULL)
        return POLLNVAL;
    int events = file->operations->ready != NULL ? file->operations->ready(file) : POLLIN | POLLOUT;
    file_release(file);
    return events | (events & POLLIN ? POLLRDNORM : 0) | (events & POLLOUT ? POLLWRNORM : 0);
}

/* Returns how many entries are ready. */
static long look(user_address entries, size_t count, struct wait_limit *limit)
{
    long ready = 0;
    for (struct pollfd entry; count > 0; count--, entries += sizeof entry) {
        if (!copy_from_user(&entry, entries, sizeof entry))
            return -EFAULT;
        int events = events_at(entry.fd);
        limit->flags |= events & POLL_OUTSIDE ? WAIT_OUTSIDE : 0;
        entry.revents = (short)(events & ((unsigned short)entry.events | ALWAYS_TOLD));
        ready += entry.revents != 0;
        if (!copy_to_user(entries + offsetof(struct pollfd, revents), &entry.revents,
                          sizeof entry.revents))
            return -EFAULT;
    }
    return ready;
}

/* Files that change without pause must not keep a thread from its deadline, or from a kill. */
static bool must_give_up(struct wait_limit limit)
{
    return limit.deadline <= clock_now() || (atomic_load(&thread_current()->stops) & limit.flags);
}

long sys_poll(user_address entries, size_t count, uint64_t deadline)
{
    struct wait_limit limit;
    if (!cancellation_point(deadline, &limit))
        return -ECANCELED;
    if (count > POLL_LIMIT)
        return -EINVAL;

    long result = 0;
    atomic_fetch_and_add(&polling, 1);
    while (result == 0) {
        uint64_t seen = atomic_load(&changes);
        result = look(entries, count, &limit);
        spinlock_acquire(&lock);
        if (result == 0 && (changes == seen || must_give_up(limit)))
            result = wait_error(wait_queue_sleep(&sleepers, &lock, limit));
        spinlock_release(&lock);
    }
    atomic_fetch_and_add(&polling, -1);
    return result;
}
