/* The cost of a wake-up while 10, 100 and 1,000 other threads sleep.
 *
 * Two threads pass a turn back and forth, with a deadline on each wait. The others sleep on
 * semaphores of their own, with later deadlines. Prints "NAME NANOSECONDS".
 */
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <time.h>

enum { MOST_SLEEPERS = 1000, ROUNDS = 7, TRIPS = 5000 };

static sem_t beds[MOST_SLEEPERS], asleep, ping, pong;

static long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

static void wait_for_hours(sem_t *semaphore, int hours)
{
    static time_t start;
    if (start == 0)
        start = time(NULL);
    sem_timedwait(semaphore, &(struct timespec){.tv_sec = start + hours * 3600L});
}

static void *sleep_long(void *bed)
{
    sem_post(&asleep);
    wait_for_hours(bed, 2);
    return NULL;
}

static void *answer(void *unused)
{
    for (;;) {
        wait_for_hours(&ping, 1);
        sem_post(&pong);
    }
    return unused;
}

static long quickest_round(void)
{
    long best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        long start = now();
        for (int trip = 0; trip < TRIPS; trip++) {
            sem_post(&ping);
            wait_for_hours(&pong, 1);
        }
        long cost = (now() - start) / (2L * TRIPS);
        best = round == 0 || cost < best ? cost : best;
    }
    return best;
}

int main(void)
{
    pthread_t thread;
    sem_init(&asleep, 0, 0);
    sem_init(&ping, 0, 0);
    sem_init(&pong, 0, 1);
    wait_for_hours(&pong, 1);
    pthread_create(&thread, NULL, answer, NULL);
    for (int sleepers = 0, wanted = 10; wanted <= MOST_SLEEPERS; wanted *= 10) {
        for (; sleepers < wanted; sleepers++) {
            sem_init(&beds[sleepers], 0, 0);
            if (pthread_create(&thread, NULL, sleep_long, &beds[sleepers]) != 0)
                return 1;
            sem_wait(&asleep);
        }
        printf("sleepers_%d %ld\n", sleepers, quickest_round());
    }
}
