/* fork, with the handlers of pthread_atfork around it. */
#include "posix/thread.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/* The list only grows, so a fork can walk the part that it saw without holding the lock. */
struct handlers {
    void (*prepare)(void);
    void (*parent)(void);
    void (*child)(void);
    struct handlers *older, *newer;
};

static struct handlers oldest; /* an empty one, so that the list always has an end */
static struct handlers *newest = &oldest;
static struct library_lock handlers_lock;

PUBLIC int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void))
{
    struct handlers *added = malloc(sizeof *added);
    if (!added)
        return ENOMEM;
    library_lock_acquire(&handlers_lock);
    *added = (struct handlers){prepare, parent, child, .older = newest};
    newest->newer = added;
    __atomic_store_n(&newest, added, __ATOMIC_RELEASE);
    library_lock_release(&handlers_lock);
    return 0;
}

static long fork_process(void)
{
    int id = this_thread()->block.id;
    __baton_locks_before_fork();
    long pid = system_call(SYS_fork);
    if (pid == 0)
        __baton_table_after_fork(id, (int)system_call(SYS_thread_id));
    __baton_locks_after_fork();
    return pid;
}

static pid_t fork_with_handlers(void)
{
    struct handlers *last = __atomic_load_n(&newest, __ATOMIC_ACQUIRE);
    for (struct handlers *each = last; each; each = each->older)
        if (each->prepare)
            each->prepare();

    long pid = fork_process();

    for (struct handlers *each = &oldest; each != last;) {
        each = each->newer;
        void (*handler)(void) = pid == 0 ? each->child : each->parent;
        if (handler)
            handler();
    }
    return (pid_t)__baton_with_errno(pid);
}

PUBLIC pid_t fork(void)
{
    return fork_with_handlers();
}

PUBLIC pid_t vfork(void)
{
    return fork_with_handlers();
}

static void silence_standard_descriptors(void)
{
    long nothing = system_call(SYS_open, AT_FDCWD, "/dev/null", O_RDWR, 0);
    for (int descriptor = 0; nothing >= 0 && descriptor <= STDERR_FILENO; descriptor++)
        system_call(SYS_dup, nothing, descriptor);
    if (nothing > STDERR_FILENO)
        system_call(SYS_close, nothing);
}

/* The child stays in its job, so it ends with the run. */
PUBLIC int daemon(int keeps_folder, int keeps_descriptors)
{
    pid_t child = fork_with_handlers();
    if (child < 0)
        return -1;
    if (child > 0)
        _Exit(0);
    system_call(SYS_group_set, 0, 0);
    if (!keeps_folder)
        system_call(SYS_change_folder, AT_FDCWD, "/");
    if (!keeps_descriptors)
        silence_standard_descriptors();
    return 0;
}
