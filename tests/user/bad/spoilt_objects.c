// cpus: 1 4
// options: -I lib
// report: its memory was unmapped while the thread waited
// report: its memory was overwritten while the thread waited
/* Memory is unmapped or scribbled over while threads wait on every kind of object in it. They go
 * on waiting, the report says why, and the memory's next use is not disturbed. */
#include "../support/waits.h"

static void *unmap(void *unused)
{
    EXPECT_OK(munmap(start_waiters(FIRST_WITHOUT_OBJECT), PAGE));
    pthread_exit(unused);
}

/* Calls on the rubbish may fail or succeed, but must return and wake nobody. */
static void *scribble(void *unused)
{
    struct sync_object *page = start_waiters(ON_WORD);
    for (int byte = 1; byte < 256; byte += 127) {
        for (struct sync_object *object = page; object < page + 2L * ON_WORD; object++) {
            memset(object, byte, sizeof *object);
            system_call(SYS_semaphore_signal, object);
            system_call(SYS_mutex_acquire, object, DEADLINE_NOW);
            system_call(SYS_rwlock_acquire, object, RWLOCK_READ, DEADLINE_NOW);
            system_call(SYS_flags_change, object, 1, 0);
            system_call(SYS_condvar_signal, object, true);
        }
    }
    pthread_exit(unused);
}

ROUTINE(take, sem_wait(argument))

static void *reuse(void *unused)
{
    static sem_t semaphore;
    EXPECT_OK(sem_init(&semaphore, false, 0));
    pthread_t waiter = start_blocked(take, &semaphore);
    memset(&semaphore, 'x', sizeof semaphore);
    expect_cancelled(waiter);
    for (size_t i = 0; i < sizeof semaphore; i++)
        EXPECT_EQUAL(((char *)&semaphore)[i], 'x');
    return unused;
}

/* The timer must go when the page does. */
static void *unmap_under_timer(void *unused)
{
    void *flags = private_memory(PAGE, READ_WRITE, 0);
    EXPECT_OK(system_call(SYS_flags_set_at, flags, 1, DEADLINE_NEVER - 2));
    EXPECT_OK(munmap(flags, PAGE));
    system_call(SYS_sleep, DEADLINE_NEVER);
    return unused;
}

int main(void)
{
    EXPECT_EQUAL(run_as_job(unmap, NULL), -SIGKILL);
    EXPECT_EQUAL(run_as_job(scribble, NULL), -SIGKILL);
    EXPECT_OK(run_as_job(reuse, NULL));
    EXPECT_EQUAL(run_as_job(unmap_under_timer, NULL), -SIGKILL);
}
