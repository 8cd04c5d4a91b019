/* Choosing the policy of a readers-writers lock. */
#include "posix/object.h"

#include <baton/rwlock.h>

int baton_rwlock_init(pthread_rwlock_t *lock, baton_rwlock_policy_t policy)
{
    static const enum rwlock_policy policies[] = {
        [BATON_RWLOCK_READERS_FIRST] = RWLOCK_READERS_FIRST,
        [BATON_RWLOCK_WRITERS_FIRST] = RWLOCK_WRITERS_FIRST,
        [BATON_RWLOCK_FAIR] = RWLOCK_FAIR,
    };
    if ((unsigned)policy > BATON_RWLOCK_FAIR)
        return EINVAL;
    pthread_rwlockattr_t attributes = {.__policy = policies[policy],
                                       .__shared = PTHREAD_PROCESS_SHARED};
    return pthread_rwlock_init(lock, &attributes);
}
