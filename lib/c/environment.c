/* Environment variables. The first program starts with none. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/public.h"

extern char **environ;

static struct library_lock lock;
static char **allocated; /* the last array that was made here; a program may set its own */

/* Returns the slot of the variable whose name starts `text`, or NULL. */
static char **find(const char *text)
{
    size_t length = strcspn(text, "=");
    for (char **slot = environ; slot != NULL && *slot != NULL; slot++)
        if (strncmp(*slot, text, length) == 0 && (*slot)[length] == '=')
            return slot;
    return NULL;
}

static int append(char *entry)
{
    size_t count = 0;
    while (environ != NULL && environ[count] != NULL)
        count++;
    char **larger = malloc((count + 2) * sizeof *larger);
    if (larger == NULL)
        return -1;
    for (size_t i = 0; i < count; i++)
        larger[i] = environ[i];
    larger[count] = entry;
    larger[count + 1] = NULL;
    if (environ == allocated)
        free(allocated);
    environ = allocated = larger;
    return 0;
}

/* A replaced entry is never freed, as getenv may have handed it out. */
static int put(char *entry)
{
    library_lock_acquire(&lock);
    char **slot = find(entry);
    if (slot != NULL)
        *slot = entry;
    int result = slot != NULL ? 0 : append(entry);
    library_lock_release(&lock);
    return result;
}

static bool is_name(const char *name)
{
    return name != NULL && *name != '\0' && strchr(name, '=') == NULL;
}

static char *look_up(const char *name)
{
    library_lock_acquire(&lock);
    char **slot = is_name(name) ? find(name) : NULL;
    char *value = slot != NULL ? *slot + strlen(name) + 1 : NULL;
    library_lock_release(&lock);
    return value;
}
PUBLIC_ALIAS(getenv, look_up);

PUBLIC int setenv(const char *name, const char *value, int overwrite)
{
    if (!is_name(name))
        return (int)__baton_with_errno(-EINVAL);
    if (!overwrite && look_up(name) != NULL)
        return 0;
    size_t length = strlen(name);
    char *entry = malloc(length + strlen(value) + sizeof "=");
    if (entry == NULL)
        return -1;
    memcpy(entry, name, length + 1);
    entry[length] = '=';
    memcpy(entry + length + 1, value, strlen(value) + 1);
    if (put(entry) == 0)
        return 0;
    free(entry);
    return -1;
}

static int unset(const char *name)
{
    if (!is_name(name))
        return (int)__baton_with_errno(-EINVAL);
    library_lock_acquire(&lock);
    for (char **slot; (slot = find(name)) != NULL;)
        for (; *slot != NULL; slot++)
            slot[0] = slot[1];
    library_lock_release(&lock);
    return 0;
}
PUBLIC_ALIAS(unsetenv, unset);

PUBLIC int putenv(char *entry)
{
    return strchr(entry, '=') != NULL ? put(entry) : unset(entry);
}

PUBLIC int clearenv(void)
{
    library_lock_acquire(&lock);
    environ = NULL;
    library_lock_release(&lock);
    return 0;
}
