/* pthread_once: the first caller runs the routine, and the others sleep until it has. */
#include "posix/thread.h"
#include "posix/watch.h"

#include <limits.h>

/* Any other value is the handle of the thread that is running the routine. */
enum { NOT_RUN = PTHREAD_ONCE_INIT, DONE = -1 };

static void settle(pthread_once_t *once, int state)
{
    watch(ACCESS_RELEASE, 0, once, 0);
    __atomic_store_n(once, state, __ATOMIC_RELEASE);
    system_call(SYS_address_wake, once, INT_MAX);
}

static void abandon(void *once)
{
    settle(once, NOT_RUN);
}

static void run(pthread_once_t *once, void (*routine)(void))
{
    watch(ACCESS_ACQUIRE, 0, once, 0); /* an earlier try may have been cancelled */
    pthread_cleanup_push(abandon, once);
    routine();
    pthread_cleanup_pop(false);
    settle(once, DONE);
}

PUBLIC int pthread_once(pthread_once_t *once, void (*routine)(void))
{
    watch(ACCESS_LIBRARY, 0, once, 0);
    for (int seen; (seen = __atomic_load_n(once, __ATOMIC_ACQUIRE)) != DONE;) {
        if (seen != NOT_RUN && !__baton_left_behind((pthread_t)seen))
            system_call(SYS_address_wait, once, seen, DEADLINE_NEVER);
        else if (__sync_bool_compare_and_swap(once, seen, (int)this_thread()->handle))
            run(once, routine);
    }
    watch(ACCESS_ACQUIRE, 0, once, 0);
    return 0;
}
