/* posix_spawn: a fork, the changes that were asked for, and an exec. */
#include "c/public.h"
#include "posix/file.h"

#include <spawn.h>
#include <stdlib.h>
#include <string.h>

enum { COMMAND_NOT_FOUND = 127 };

struct __baton_spawn_action {
    enum { OPEN, CLOSE, COPY } kind;
    int descriptor; /* the one that is changed */
    int source;
    char *path;
    int flags;
    mode_t mode;
};

PUBLIC int posix_spawn_file_actions_init(posix_spawn_file_actions_t *actions)
{
    *actions = (posix_spawn_file_actions_t){0};
    return 0;
}

PUBLIC int posix_spawn_file_actions_destroy(posix_spawn_file_actions_t *actions)
{
    while (actions->__count > 0)
        free(actions->__actions[--actions->__count].path);
    free(actions->__actions);
    return 0;
}

static int add(posix_spawn_file_actions_t *actions, struct __baton_spawn_action action)
{
    if ((unsigned)action.descriptor >= DESCRIPTOR_LIMIT ||
        (unsigned)action.source >= DESCRIPTOR_LIMIT)
        return EBADF;
    void *longer = realloc(actions->__actions, (actions->__count + 1) * sizeof action);
    if (longer == NULL)
        return ENOMEM;
    actions->__actions = longer;
    actions->__actions[actions->__count++] = action;
    return 0;
}

PUBLIC int posix_spawn_file_actions_addopen(posix_spawn_file_actions_t *actions, int descriptor,
                                            const char *path, int flags, mode_t mode)
{
    char *copy = malloc(strlen(path) + 1);
    if (copy == NULL)
        return ENOMEM;
    memcpy(copy, path, strlen(path) + 1);
    int error = add(actions, (struct __baton_spawn_action){OPEN, descriptor, 0, copy, flags, mode});
    if (error)
        free(copy);
    return error;
}

PUBLIC int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *actions, int descriptor)
{
    return add(actions, (struct __baton_spawn_action){.kind = CLOSE, .descriptor = descriptor});
}

PUBLIC int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *actions, int source,
                                            int descriptor)
{
    return add(actions, (struct __baton_spawn_action){
                            .kind = COPY, .descriptor = descriptor, .source = source});
}

static int clear_attributes(posix_spawnattr_t *attributes)
{
    *attributes = (posix_spawnattr_t){0};
    return 0;
}
PUBLIC_ALIAS(posix_spawnattr_init, clear_attributes);
PUBLIC_ALIAS(posix_spawnattr_destroy, clear_attributes);

PUBLIC int posix_spawnattr_setflags(posix_spawnattr_t *attributes, short flags)
{
    if (flags & ~(POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK))
        return EINVAL;
    attributes->__flags = flags;
    return 0;
}

PUBLIC int posix_spawnattr_setpgroup(posix_spawnattr_t *attributes, pid_t group)
{
    attributes->__group = group;
    return 0;
}

PUBLIC int posix_spawnattr_setsigdefault(posix_spawnattr_t *attributes, const sigset_t *signals)
{
    attributes->__defaults = *signals;
    return 0;
}

PUBLIC int posix_spawnattr_setsigmask(posix_spawnattr_t *attributes, const sigset_t *signals)
{
    attributes->__mask = *signals;
    return 0;
}

/* The next two run in the child, and return a negated errno if they fail. */

static long apply_attributes(const posix_spawnattr_t *attributes)
{
    for (int signal = 1; (attributes->__flags & POSIX_SPAWN_SETSIGDEF) && signal < NSIG; signal++) {
        if (attributes->__defaults.__bits >> (signal - 1) & 1)
            system_call(SYS_signal_ignore, signal, false); /* exec drops a handler anyway */
    }
    if (attributes->__flags & POSIX_SPAWN_SETSIGMASK)
        system_call(SYS_signal_set_mask, SIG_SETMASK, attributes->__mask.__bits, NULL);
    return attributes->__flags & POSIX_SPAWN_SETPGROUP
               ? system_call(SYS_group_set, 0, attributes->__group)
               : 0;
}

/* `*news` is moved out of the way, if the action is about its number. */
static long apply_action(const struct __baton_spawn_action *action, int *news)
{
    if (action->kind == COPY && action->source == *news)
        return -EBADF;
    if (action->descriptor == *news) {
        *news = (int)system_call(SYS_control, *news, F_DUPFD_CLOEXEC, 0);
        system_call(SYS_close, action->descriptor);
    }
    if (action->kind == CLOSE) {
        system_call(SYS_close, action->descriptor);
        return 0;
    }
    long source = action->kind == COPY
                      ? action->source
                      : open_any(AT_FDCWD, action->path, action->flags, action->mode);
    if (source < 0)
        return source;
    if (source == action->descriptor)
        return system_call(SYS_control, source, F_SETFD, 0);
    long result = system_call(SYS_dup, source, action->descriptor);
    if (action->kind == OPEN)
        system_call(SYS_close, source);
    return result;
}

/* The child tells of a failure through a pipe, which a successful exec closes. */
static int spawn(pid_t *pid, const char *path, const posix_spawn_file_actions_t *actions,
                 const posix_spawnattr_t *attributes, char *const argv[], char *const environment[])
{
    int news[2] = {0};
    long result = system_call(SYS_pipe_with_flags, news, O_CLOEXEC);
    if (result < 0)
        return error_of(result);
    __baton_cancel_hold();
    long child = system_call(SYS_fork);
    if (child == 0) {
        system_call(SYS_close, news[0]);
        result = attributes != NULL ? apply_attributes(attributes) : 0;
        for (int i = 0; actions != NULL && i < actions->__count && result >= 0; i++)
            result = apply_action(&actions->__actions[i], &news[1]);
        if (result >= 0)
            result = __baton_execute(path, argv, environment);
        system_call(SYS_write, news[1], &result, sizeof result);
        system_call(SYS_exit, COMMAND_NOT_FOUND);
    }
    system_call(SYS_close, news[1]);
    result = child < 0 ? child : 0;
    while (system_call(SYS_read, news[0], &result, sizeof result) == -EINTR)
        continue;
    system_call(SYS_close, news[0]);
    while (child > 0 && result < 0 && system_call(SYS_wait, child, NULL, 0) == -EINTR)
        continue;
    __baton_cancel_allow();
    if (result == 0 && pid != NULL)
        *pid = (pid_t)child;
    return error_of(result);
}
PUBLIC_ALIAS(posix_spawn, spawn);
PUBLIC_ALIAS(posix_spawnp, spawn);
