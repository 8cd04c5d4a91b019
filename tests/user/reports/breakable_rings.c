/* A ring of mutexes is no deadlock while a cancellation, or a robust owner's death, can break it.
 */
// cpus: 1 4
#include "../../posix/expect.h"

static pthread_mutex_t *mutexes;
static atomic_int *holders;

static void unlock(void *mutex)
{
    pthread_mutex_unlock(mutex);
}

/* Takes one mutex, and then wants the other. Returns what that gives. */
static void *cross(void *first)
{
    pthread_mutex_t *own = &mutexes[(long)first], *other = &mutexes[!first];
    long result;
    pthread_mutex_lock(own);
    pthread_cleanup_push(unlock, own);
    ++*holders;
    WAIT_UNTIL(*holders == 2);
    if (first)
        pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    result = pthread_mutex_lock(other);
    pthread_cleanup_pop(true);
    return (void *)result;
}

static void *cross_uncancelled(void *first)
{
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    return cross(first);
}

static void set_up(int robustness)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, robustness);
    mutexes = shared_memory(2 * sizeof *mutexes);
    holders = shared_memory(sizeof *holders);
    for (int i = 0; i < 2; i++)
        EXPECT_OK(pthread_mutex_init(&mutexes[i], &attributes));
}

/* The supervisor outranks this thread, so it has had its look by the time that this has slept. */
static void await_ring(void)
{
    baton_lock_info_t rows[64];
    for (int count, waiters = 0; waiters < 2; usleep(20000)) {
        EXPECT_OK(baton_list_locks(rows, 64, &count));
        for (waiters = 0; count-- > 0;)
            waiters += strncmp(rows[count].name, "mutex at", 8) == 0;
    }
}

int main(void)
{
    set_up(PTHREAD_MUTEX_STALLED);
    pthread_t survivor = start(cross, NULL), victim = start(cross, (void *)1);
    await_ring();
    expect_cancelled(victim);
    EXPECT_OK(finish(survivor));

    set_up(PTHREAD_MUTEX_ROBUST);
    pid_t heir = spawn(cross_uncancelled, NULL), owner = spawn(cross_uncancelled, (void *)1);
    await_ring();
    kill(owner, SIGKILL);
    EXPECT(reap(owner) == -SIGKILL && reap(heir) == EOWNERDEAD);
}
