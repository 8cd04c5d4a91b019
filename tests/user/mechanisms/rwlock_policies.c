// cpus: 1 4
// The three policies of a readers-writers lock let the same arrivals in differently.
#include "../../posix/expect.h"

#include <baton/rwlock.h>

static pthread_rwlock_t lock;

/* Capital letters write. */
static void *visit(void *letter)
{
    EXPECT_OK((long)letter < 'a' ? pthread_rwlock_wrlock(&lock) : pthread_rwlock_rdlock(&lock));
    note((long)letter);
    EXPECT_OK(pthread_rwlock_unlock(&lock));
    return NULL;
}

ROUTINE(try_read, pthread_rwlock_tryrdlock(&lock) ? false : pthread_rwlock_unlock(&lock) == 0)
ROUTINE(unlock, pthread_rwlock_unlock(&lock))

static void test_policy(baton_rwlock_policy_t policy, const char *order)
{
    EXPECT_OK(baton_rwlock_init(&lock, policy));
    pthread_t visitors[3];
    pthread_rwlock_wrlock(&lock);
    for (int i = 0; i < 3; i++)
        visitors[i] = start_blocked(visit, (void *)(long)"AbC"[i]);
    pthread_rwlock_unlock(&lock);
    for (int i = 0; i < 3; i++)
        finish(visitors[i]);
    expect_events(order);

    pthread_rwlock_rdlock(&lock);
    pthread_t writer = start_blocked(visit, (void *)'W');
    EXPECT_EQUAL(in_thread(try_read, NULL), policy == BATON_RWLOCK_READERS_FIRST);
    EXPECT_EQUAL(in_thread(unlock, NULL), EPERM);
    visit((void *)'r'); /* a reader may always read again */
    pthread_rwlock_unlock(&lock);
    finish(writer);
    expect_events("rW");
}

int main(void)
{
    EXPECT_EQUAL(baton_rwlock_init(&lock, 3), EINVAL);
    test_policy(BATON_RWLOCK_READERS_FIRST, "bAC");
    test_policy(BATON_RWLOCK_WRITERS_FIRST, "ACb");
    test_policy(BATON_RWLOCK_FAIR, "AbC");
}
