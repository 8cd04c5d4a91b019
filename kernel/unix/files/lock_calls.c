/* The system calls behind flock, and behind the locks of fcntl and lockf. */
#include "proc/calls.h"
#include "unix/files/lock.h"
#include "unix/files/offset.h"
#include <limits.h>
#include <sys/file.h>

static struct descriptors *table(void)
{
    return &process_current()->descriptors;
}

static long lock_whole(const struct file *file, int type, struct wait_limit limit)
{
    struct file_lock request = lock_request(file, true, type);
    request.is_flock = true;
    long result = lock_set(file, &request, NO_WAIT);
    if (result != -EAGAIN)
        return result;
    /* The old lock goes first, as on Linux, or two readers that both want to write would stick. */
    request.type = F_UNLCK;
    lock_set(file, &request, NO_WAIT);
    request.type = type;
    return lock_set(file, &request, limit);
}

long sys_lock_file(int descriptor, int operation)
{
    int how = operation & ~LOCK_NB;
    if (how != LOCK_SH && how != LOCK_EX && how != LOCK_UN)
        return -EINVAL;
    int type = how == LOCK_SH ? F_RDLCK : how == LOCK_EX ? F_WRLCK : F_UNLCK;
    struct wait_limit limit = user_limit(operation & LOCK_NB ? DEADLINE_NOW : DEADLINE_NEVER);
    struct file *file = descriptor_get(table(), descriptor);
    long result = file != NULL ? lock_whole(file, type, limit) : -EBADF;
    file_release(file);
    return result;
}

static long origin_of(struct file *file, int whence)
{
    if (whence != SEEK_SET && whence != SEEK_CUR && whence != SEEK_END)
        return -EINVAL;
    if (whence == SEEK_SET || file->operations->size == NULL)
        return 0;
    mutex_acquire(&file_offset_lock, WAIT_FOREVER);
    size_t origin = whence == SEEK_CUR ? file->offset : file->operations->size(file);
    mutex_release(&file_offset_lock);
    return origin <= LONG_MAX ? (long)origin : -EOVERFLOW;
}

/* A negative length reaches back from the start, and 0 forward without end. */
static long read_range(struct file *file, const struct flock *given, struct file_lock *request)
{
    long origin = origin_of(file, given->l_whence), start, end;
    if (origin < 0)
        return origin;
    if (__builtin_add_overflow(origin, given->l_start, &start) ||
        __builtin_add_overflow(start, given->l_len, &end) || start == LONG_MAX)
        return -EOVERFLOW;
    request->start = start < end ? start : end;
    if (given->l_len != 0)
        request->end = start < end ? end : start;
    return request->start >= 0 ? 0 : -EINVAL;
}

static long test_range(const struct file *file, struct file_lock *request, struct flock answer,
                       user_address to)
{
    if (request->type == F_UNLCK)
        return -EINVAL;
    answer.l_type = F_UNLCK;
    if (lock_find_obstacle(file, request)) {
        answer.l_type = (short)request->type;
        answer.l_whence = SEEK_SET;
        answer.l_start = request->start;
        answer.l_len = request->end == LONG_MAX ? 0 : request->end - request->start;
        answer.l_pid = request->pid;
    }
    return give_to_user(to, &answer, sizeof answer);
}

static long set_range(int descriptor, struct file *file, const struct file_lock *request,
                      struct wait_limit limit)
{
    if ((request->type == F_RDLCK && !file->readable) ||
        (request->type == F_WRLCK && !file->writable))
        return -EBADF;
    long result = lock_set(file, request, limit);

    /* If another thread has closed the descriptor meanwhile, nothing else would drop the lock. */
    struct file *still = descriptor_get(table(), descriptor);
    if (result == 0 && still != file && request->pid > 0) {
        locks_drop_for_process(file);
        result = -EBADF;
    }
    file_release(still);
    return result;
}

long sys_lock_range(int descriptor, int command, user_address range)
{
    bool belongs_to_file = command >= F_OFD_GETLK;
    command -= belongs_to_file ? F_OFD_GETLK - F_GETLK : 0;
    struct wait_limit limit = NO_WAIT;
    struct flock given;
    if (command == F_SETLKW && !cancellation_point(DEADLINE_NEVER, &limit))
        return -ECANCELED;
    if (!copy_from_user(&given, range, sizeof given))
        return -EFAULT;
    if (command < F_GETLK || command > F_SETLKW || given.l_type < F_RDLCK || given.l_type > F_UNLCK)
        return -EINVAL;
    struct file *file = descriptor_get(table(), descriptor);
    if (file == NULL)
        return -EBADF;

    struct file_lock request = lock_request(file, belongs_to_file, given.l_type);
    long result = read_range(file, &given, &request);
    if (result == 0)
        result = command == F_GETLK ? test_range(file, &request, given, range)
                                    : set_range(descriptor, file, &request, limit);
    file_release(file);
    return result;
}
