/* Keeps the locks that are held, and the threads that wait for one, in two lists. */
#include "unix/files/lock.h"
#include "arch/atomic.h"
#include "mem/heap.h"
#include "proc/process.h"
#include "sched/wait_error.h"
#include "unix/files/node.h"
#include <limits.h>

struct waiter {
    struct list_link link;
    const struct file_lock *request;
    struct condvar may_be_free; /* its own, so that a report can say whom it waits for */
    int holder;
};

static const struct wait_kind kind = {.name = "a lock on file", .holder_phrase = "held by"};

/* Guarded by files_lock. */
static struct list locks, waiters;
static int lock_count;

struct file_lock lock_request(const struct file *file, bool belongs_to_file, int type)
{
    const struct thread *self = thread_current();
    return (struct file_lock){.subject = file->private,
                              .owner = belongs_to_file ? (const void *)file : self->user->process,
                              .type = type,
                              .end = LONG_MAX,
                              .pid = belongs_to_file ? -1 : self->pid,
                              .taker = self->id,
                              .job = self->job};
}

static const char *name_of(const struct file *file)
{
    if (node_of(file) != NULL)
        return node_of(file)->short_name;
    return file->kind == FILE_CONSOLE ? "console" : file->kind == FILE_PIPE ? "pipe" : "memory";
}

/* Those who held the lock shared do not order each other. A file with no node goes by its address,
 * in a range of keys of its own. */
static uintptr_t key_of(const struct file *file, int type)
{
    uintptr_t key = node_of(file) != NULL ? node_of(file)->key
                                          : 1ul << 61 | (uint32_t)(uintptr_t)file->private * 8ul;
    return key + (type == F_RDLCK ? PART_SHARED_LOCK : PART_LOCK);
}

static bool is_same_kind(const struct file_lock *one, const struct file_lock *other)
{
    return one->subject == other->subject && one->is_flock == other->is_flock;
}

static bool overlaps(const struct file_lock *one, const struct file_lock *other)
{
    return is_same_kind(one, other) && one->start < other->end && other->start < one->end;
}

static const struct file_lock *obstacle_to(const struct file_lock *request)
{
    list_for_each (lock, &locks, struct file_lock, link) {
        if (request->type != F_UNLCK && lock->owner != request->owner && overlaps(lock, request) &&
            (lock->type == F_WRLCK || request->type == F_WRLCK))
            return lock;
    }
    return NULL;
}

/* The lock that a process waits for, or NULL. */
static const struct file_lock *awaited_by(const void *owner)
{
    list_for_each (waiter, &waiters, struct waiter, link) {
        if (waiter->request->owner == owner)
            return obstacle_to(waiter->request);
    }
    return NULL;
}

/* Follows the wait-for graph. As on Linux, only locks that processes own take part. */
static bool would_deadlock(const struct file_lock *request, const struct file_lock *obstacle)
{
    for (int length = 0; obstacle != NULL && obstacle->pid > 0 && length < PROCESS_LIMIT;
         length++) {
        if (obstacle->owner == request->owner)
            return true;
        obstacle = awaited_by(obstacle->owner);
    }
    return false;
}

static long await_range(const struct file *file, const struct file_lock *request,
                        struct wait_limit limit)
{
    struct waiter self = {.request = request};
    condvar_init(&self.may_be_free, NULL);
    wait_queue_init(&self.may_be_free.waiters, &kind, name_of(file), &self.holder);
    long result = 0;
    for (const struct file_lock *obstacle; result == 0 && (obstacle = obstacle_to(request));) {
        if (limit.deadline == DEADLINE_NOW)
            return -EAGAIN;
        if (would_deadlock(request, obstacle))
            return -EDEADLK;
        struct wait_limit this_wait = limit;
        this_wait.flags |= obstacle->job != request->job ? WAIT_OUTSIDE : 0;
        self.holder = obstacle->taker;
        list_append(&waiters, &self.link);
        result = wait_error(condvar_wait(&self.may_be_free, &files_lock, this_wait));
        list_remove(&waiters, &self.link);
    }
    return result;
}

static struct file_lock *add(const struct file_lock *model)
{
    struct file_lock *lock = lock_count < FILE_LOCK_LIMIT ? heap_allocate(sizeof *lock) : NULL;
    if (lock != NULL) {
        *lock = *model;
        list_append(&locks, &lock->link);
        atomic_store(&lock_count, lock_count + 1);
    }
    return lock;
}

static void discard(struct file_lock *lock)
{
    list_remove(&locks, &lock->link);
    heap_free(lock);
    atomic_store(&lock_count, lock_count - 1);
}

/* Takes the range out of its owner's other locks. False, with nothing changed, if one must be split
 * and cannot be: no other can overlap the range then. */
static bool cut(const struct file *file, const struct file_lock *range)
{
    list_for_each (lock, &locks, struct file_lock, link) {
        if (lock == range || lock->owner != range->owner || !overlaps(lock, range))
            continue;
        if (lock->start < range->start && lock->end > range->end) {
            struct file_lock *upper = add(lock);
            if (upper == NULL)
                return false;
            upper->start = range->end;
        }
        use_release(key_of(file, lock->type));
        if (lock->start < range->start)
            lock->end = range->start;
        else if (lock->end > range->end)
            lock->start = range->end;
        else
            discard(lock);
    }
    list_for_each (waiter, &waiters, struct waiter, link) {
        if (overlaps(waiter->request, range))
            condvar_signal(&waiter->may_be_free);
    }
    return true;
}

static void absorb_neighbours(struct file_lock *added)
{
    list_for_each (lock, &locks, struct file_lock, link) {
        if (lock->owner != added->owner || !is_same_kind(lock, added) || lock->type != added->type)
            continue;
        if (lock->end == added->start)
            added->start = lock->start;
        else if (lock->start == added->end)
            added->end = lock->end;
        else
            continue;
        discard(lock);
    }
}

static long take(const struct file *file, const struct file_lock *request)
{
    struct file_lock *lock = add(request);
    if (lock == NULL)
        return -ENOLCK;
    if (!cut(file, lock)) {
        discard(lock);
        return -ENOLCK;
    }
    absorb_neighbours(lock);
    use_acquire(key_of(file, F_WRLCK));
    if (request->type == F_WRLCK)
        use_acquire(key_of(file, F_RDLCK));
    return 0;
}

static void begin_use(const struct file *file)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    if (node_of(file) != NULL)
        node_use(node_of(file));
    else
        use_name(key_of(file, F_WRLCK),
                 file->kind == FILE_CONSOLE ? "the console" : "a descriptor");
}

long lock_set(const struct file *file, const struct file_lock *request, struct wait_limit limit)
{
    begin_use(file);
    long result = await_range(file, request, limit);
    if (result == 0 && request->type != F_UNLCK)
        result = take(file, request);
    else if (result == 0 && !cut(file, request))
        result = -ENOLCK;
    mutex_release(&files_lock);
    return result;
}

bool lock_find_obstacle(const struct file *file, struct file_lock *request)
{
    begin_use(file);
    const struct file_lock *obstacle = obstacle_to(request);
    if (obstacle != NULL)
        *request = *obstacle;
    else
        use_acquire(key_of(file, F_WRLCK));
    mutex_release(&files_lock);
    return obstacle != NULL;
}

static void drop(const struct file *file, bool belongs_to_file, bool is_flock)
{
    if (atomic_load(&lock_count) == 0)
        return;
    struct file_lock all = lock_request(file, belongs_to_file, F_UNLCK);
    all.is_flock = is_flock;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    cut(file, &all);
    mutex_release(&files_lock);
}

void locks_drop_for_process(struct file *file)
{
    drop(file, false, false);
}

void locks_drop_for_file(struct file *file)
{
    drop(file, true, false);
    drop(file, true, true);
}
