/* System calls on processes and jobs. */
#include "arch/atomic.h"
#include "base/power.h"
#include "dev/terminal.h"
#include "proc/calls.h"
#include "proc/extension.h"
#include "proc/user_thread.h"
#include <sys/wait.h>

long sys_exit(int status)
{
    process_end(process_current(), EXITED_WITH(status));
    return 0;
}

long sys_fork(void)
{
    return user_thread_fork();
}

static long add_arguments(struct image *image, user_address argv)
{
    for (user_address string; copy_from_user(&string, argv, sizeof string); argv += sizeof string) {
        if (string == 0)
            return 0;
        for (char byte = 1; byte != '\0'; string++) {
            long result =
                copy_from_user(&byte, string, 1) ? image_add_arguments(image, &byte, 1) : -EFAULT;
            if (result < 0)
                return result;
        }
    }
    return -EFAULT;
}

long sys_exec(user_address name, user_address argv, user_address environment)
{
    char program[NAME_LIMIT];
    struct image image = {0};
    long result = copy_string_from_user(program, name, sizeof program);
    if (result >= 0)
        result = image_load(&image, program);
    if (result == 0 && argv != 0)
        result = add_arguments(&image, argv);
    user_address environment_start = image.arguments_end;
    if (result == 0 && environment != 0)
        result = add_arguments(&image, environment);
    image.environment_size = image.arguments_end - environment_start;
    if (result == 0)
        return user_thread_exec(&image);
    if (image.space != NULL)
        address_space_destroy(image.space);
    return result;
}

long sys_wait(int pid, user_address status, int options)
{
    struct wait_limit limit;
    int found = 0;
    if (options & ~(WNOHANG | WUNTRACED | WCONTINUED))
        return -EINVAL;
    if (!cancellation_point(options & WNOHANG ? DEADLINE_NOW : DEADLINE_NEVER, &limit))
        return -ECANCELED;
    if (status != 0 && !(copy_from_user(&found, status, sizeof found) &&
                         copy_to_user(status, &found, sizeof found)))
        return -EFAULT; /* now, so that a bad address loses no child's status */
    long result =
        process_wait_for_change(pid != 0 ? pid : -process_current()->group, &found, options, limit);
    if (result > 0 && status != 0 && !copy_to_user(status, &found, sizeof found))
        return -EFAULT;
    return result;
}

long sys_getpid(void)
{
    return thread_current()->pid;
}

long sys_getppid(void)
{
    int parent = atomic_load(&process_current()->parent_pid);
    return parent != 0 ? parent : 1;
}

long sys_job_enter(int job)
{
    return job >= 0 ? process_enter_job(job) : -EINVAL;
}

long sys_job_foreground(int job)
{
    if (job < 0 || thread_current()->job != FIRST_JOB)
        return job < 0 ? -EINVAL : -EPERM;
    terminal_set_foreground(job);
    return 0;
}

long sys_poweroff(void)
{
    extensions_end_run();
    power_finish("exit", 0);
}
