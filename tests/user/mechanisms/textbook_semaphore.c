// cpus: 1 4
// A negative value counts the waiters, who leave in order; a binary semaphore stops at 1.
#include "../../posix/expect.h"

#include <baton/semaphore.h>

static sem_t semaphore;

static int value(void)
{
    int found;
    EXPECT_OK(baton_semaphore_value(&semaphore, &found));
    return found;
}

ROUTINE(wait_once, sem_wait(&semaphore))

int main(void)
{
    EXPECT_EQUAL(baton_semaphore_init_binary(&semaphore, 2), EINVAL);
    EXPECT_OK(baton_semaphore_init_binary(&semaphore, 0));
    pthread_t waiters[4];
    for (int i = 0; i < 4; i++) {
        waiters[i] = start(wait_once, NULL);
        WAIT_UNTIL(value() == -(i + 1));
    }
    EXPECT_ERRNO(sem_destroy(&semaphore), EBUSY);
    expect_cancelled(waiters[3]);
    for (int i = 0; i < 3; i++) {
        EXPECT_EQUAL(value(), i - 3);
        EXPECT_OK(sem_post(&semaphore));
        EXPECT_ERRNO(sem_trywait(&semaphore), EAGAIN); /* the permit went straight to the waiter */
        EXPECT_OK(finish(waiters[i]));
    }

    EXPECT(sem_post(&semaphore) == 0 && sem_post(&semaphore) == 0);
    EXPECT_EQUAL(value(), 1);
}
