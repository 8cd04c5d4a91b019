/* A process's user and group. */
#include "posix/user.h"
#include "posix/internal.h"

#include <unistd.h>

#define UNCHANGED ((id_t)-1)

struct identity __baton_user, __baton_group;

/* Root may take any id, and another user only one that the process has already. */
static bool may_take(const struct identity *identity, id_t id)
{
    return __baton_user.effective == ROOT || id == UNCHANGED || id == identity->real ||
           id == identity->effective || id == identity->saved;
}

static int set_both(struct identity *identity, id_t real, id_t effective)
{
    if (!may_take(identity, real) || !may_take(identity, effective))
        return status_of(EPERM);
    if (effective != UNCHANGED)
        identity->effective = effective;
    if (real != UNCHANGED) {
        identity->real = real;
        identity->saved = identity->effective;
    }
    return 0;
}

static int set_effective(struct identity *identity, id_t id)
{
    return id == UNCHANGED ? status_of(EINVAL) : set_both(identity, UNCHANGED, id);
}

/* When root does this, there is no way back. */
static int set_id(struct identity *identity, id_t id)
{
    if (__baton_user.effective == ROOT && id != UNCHANGED)
        return set_both(identity, id, id);
    return set_effective(identity, id);
}

PUBLIC uid_t getuid(void)
{
    return __baton_user.real;
}

PUBLIC uid_t geteuid(void)
{
    return __baton_user.effective;
}

PUBLIC gid_t getgid(void)
{
    return __baton_group.real;
}

PUBLIC gid_t getegid(void)
{
    return __baton_group.effective;
}

PUBLIC int setuid(uid_t id)
{
    return set_id(&__baton_user, id);
}

PUBLIC int seteuid(uid_t id)
{
    return set_effective(&__baton_user, id);
}

PUBLIC int setreuid(uid_t real, uid_t effective)
{
    return set_both(&__baton_user, real, effective);
}

PUBLIC int setgid(gid_t id)
{
    return set_id(&__baton_group, id);
}

PUBLIC int setegid(gid_t id)
{
    return set_effective(&__baton_group, id);
}

PUBLIC int setregid(gid_t real, gid_t effective)
{
    return set_both(&__baton_group, real, effective);
}

/* No user is in a second group. */
PUBLIC int getgroups(int capacity, gid_t groups[])
{
    (void)groups;
    return status_of(capacity < 0 ? EINVAL : 0);
}
