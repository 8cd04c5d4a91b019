/* The table of users and their groups. */
#include "c/public.h"
#include "posix/user.h"

#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <unistd.h>

enum { NOBODY = 65534, USER_COUNT = 2 };

static struct passwd users[USER_COUNT] = {
    {"root", "x", ROOT, ROOT, "root", "/home/student", "/bin/sh"},
    {"nobody", "x", NOBODY, NOBODY, "nobody", "/tmp", "/bin/sh"},
};

static char *no_members[1];
static struct group groups[USER_COUNT] = {
    {"root", "x", ROOT, no_members},
    {"nogroup", "x", NOBODY, no_members},
};

static int next_user, next_group;

static struct passwd *user_named(const char *name)
{
    for (int i = 0; i < USER_COUNT; i++)
        if (strcmp(users[i].pw_name, name) == 0)
            return &users[i];
    return NULL;
}
PUBLIC_ALIAS(getpwnam, user_named);

static struct passwd *user_numbered(uid_t id)
{
    for (int i = 0; i < USER_COUNT; i++)
        if (users[i].pw_uid == id)
            return &users[i];
    return NULL;
}
PUBLIC_ALIAS(getpwuid, user_numbered);

/* The strings never change, so the caller's room for them is not needed. */
static int copy_user(const struct passwd *user, struct passwd *copy, struct passwd **found)
{
    *found = user != NULL ? memcpy(copy, user, sizeof *user) : NULL;
    return 0;
}

PUBLIC int getpwnam_r(const char *name, struct passwd *copy, char *room, size_t size,
                      struct passwd **found)
{
    (void)room, (void)size;
    return copy_user(user_named(name), copy, found);
}

PUBLIC int getpwuid_r(uid_t id, struct passwd *copy, char *room, size_t size, struct passwd **found)
{
    (void)room, (void)size;
    return copy_user(user_numbered(id), copy, found);
}

PUBLIC struct passwd *getpwent(void)
{
    return next_user < USER_COUNT ? &users[next_user++] : NULL;
}

static void rewind_users(void)
{
    next_user = 0;
}
PUBLIC_ALIAS(setpwent, rewind_users);
PUBLIC_ALIAS(endpwent, rewind_users);

PUBLIC char *getlogin(void)
{
    return users[0].pw_name;
}

PUBLIC int getlogin_r(char *name, size_t capacity)
{
    if (strlen(users[0].pw_name) >= capacity)
        return ERANGE;
    memcpy(name, users[0].pw_name, strlen(users[0].pw_name) + 1);
    return 0;
}

PUBLIC struct group *getgrnam(const char *name)
{
    for (int i = 0; i < USER_COUNT; i++)
        if (strcmp(groups[i].gr_name, name) == 0)
            return &groups[i];
    return NULL;
}

PUBLIC struct group *getgrgid(gid_t id)
{
    for (int i = 0; i < USER_COUNT; i++)
        if (groups[i].gr_gid == id)
            return &groups[i];
    return NULL;
}

PUBLIC struct group *getgrent(void)
{
    return next_group < USER_COUNT ? &groups[next_group++] : NULL;
}

static void rewind_groups(void)
{
    next_group = 0;
}
PUBLIC_ALIAS(setgrent, rewind_groups);
PUBLIC_ALIAS(endgrent, rewind_groups);
