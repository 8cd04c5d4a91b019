/* Threads' names, which reports and `ps` show. */
#include "posix/thread.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>

enum { LINUX_NAME_SIZE = 16 };

PUBLIC int pthread_setname_np(pthread_t handle, const char *name)
{
    int id = __baton_id_of(handle);
    return id ? error_of(system_call(SYS_thread_set_name, id, name)) : ESRCH;
}

PUBLIC int pthread_getname_np(pthread_t handle, char *name, size_t capacity)
{
    char whole[sizeof(struct thread_info){0}.name];
    int id = __baton_id_of(handle);
    int error = id ? error_of(system_call(SYS_thread_get_name, id, whole)) : ESRCH;
    if (error)
        return error;
    if (strlen(whole) >= capacity)
        return ERANGE;
    memcpy(name, whole, strlen(whole) + 1);
    return 0;
}

PUBLIC int prctl(int option, ...)
{
    if (option != PR_SET_NAME && option != PR_GET_NAME)
        return status_of(EINVAL);
    va_list arguments;
    va_start(arguments, option);
    char *name = va_arg(arguments, char *);
    va_end(arguments);

    char whole[sizeof(struct thread_info){0}.name] = "";
    if (option == PR_SET_NAME) {
        snprintf(whole, LINUX_NAME_SIZE, "%s", name);
        return status_of(error_of(system_call(SYS_thread_set_name, this_thread_id(), whole)));
    }
    system_call(SYS_thread_get_name, this_thread_id(), whole);
    snprintf(name, LINUX_NAME_SIZE, "%.*s", LINUX_NAME_SIZE - 1, whole);
    return 0;
}
