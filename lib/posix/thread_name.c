/* Threads' names, which reports and `ps` show. */
#include "posix/thread.h"

#include <string.h>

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
