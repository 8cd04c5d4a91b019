/* System calls on descriptors. */
#include "dev/console.h"
#include "dev/terminal.h"
#include "proc/calls.h"
#include "proc/pipe.h"
#include <signal.h>

static struct descriptors *table(void)
{
    return &process_current()->descriptors;
}

static long transfer(long (*operation)(struct file *, user_address, size_t, struct wait_limit),
                     int descriptor, user_address buffer, size_t size)
{
    struct wait_limit limit;
    if (!cancellation_point(DEADLINE_NEVER, &limit))
        return -ECANCELED;
    struct file *file = descriptor_get(table(), descriptor);
    if (file == NULL)
        return -EBADF;
    long result = size < USER_TOP ? operation(file, buffer, size, limit) : -EFAULT;
    file_release(file);
    return result;
}

long sys_read(int descriptor, user_address buffer, size_t size)
{
    return transfer(file_read, descriptor, buffer, size);
}

long sys_write(int descriptor, user_address buffer, size_t size)
{
    long result = transfer(file_write, descriptor, buffer, size);
    if (result == -EPIPE)
        process_signal(thread_current()->pid, SIGPIPE);
    return result;
}

long sys_close(int descriptor)
{
    return descriptor_close(table(), descriptor);
}

long sys_pipe(user_address descriptors)
{
    return pipe_create_descriptors(table(), descriptors, 0);
}

long sys_dup(int descriptor, int target)
{
    struct file *file = descriptor_get(table(), descriptor);
    if (file == NULL || target != descriptor)
        return file != NULL ? descriptor_set(table(), target, file) : -EBADF;
    file_release(file);
    return target;
}

long sys_file_info(int descriptor, user_address info)
{
    struct file *file = descriptor_get(table(), descriptor);
    if (file == NULL)
        return -EBADF;
    struct file_info found = {.kind = file->kind};
    if (file->kind == FILE_CONSOLE && console_is_terminal())
        found.kind = FILE_TERMINAL;
    if (file->operations->size != NULL)
        found.size = file->operations->size(file);
    file_release(file);
    return give_to_user(info, &found, sizeof found);
}

long sys_terminal_raw(int raw)
{
    if (!console_is_terminal())
        return -ENOTTY;
    if (thread_current()->job != FIRST_JOB)
        return -EPERM; /* or a job could turn Ctrl-C off */
    terminal_set_raw(raw != 0);
    return 0;
}
