// cpus: 1 4
// options: --virtual-time
/* Under --virtual-time no sleep ends late, whatever the host does, and CPUs in loops with no
 * `pause` all get turns. */
#define _GNU_SOURCE
#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum { SPINNERS = 4, LAPS = 3 };

static pthread_barrier_t seated;
static atomic_long turn;

static long microseconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000 + time.tv_nsec / 1000;
}

static void *take_turns(void *place)
{
    cpu_set_t own;
    CPU_ZERO(&own);
    CPU_SET((long)place % sysconf(_SC_NPROCESSORS_ONLN), &own);
    assert(sched_setaffinity(0, sizeof own, &own) == 0);
    pthread_barrier_wait(&seated);
    for (long mine = (long)place; mine < (long)LAPS * SPINNERS; mine += SPINNERS) {
        while (turn != mine)
            continue;
        turn++;
    }
    return NULL;
}

int main(void)
{
    for (int i = 0; i < 50; i++) {
        long start = microseconds();
        usleep(2000);
        long slept = microseconds() - start;
        assert(slept >= 2000 && slept < 2500);
    }

    pthread_t threads[SPINNERS];
    pthread_barrier_init(&seated, NULL, SPINNERS);
    long start = microseconds();
    for (long place = 0; place < SPINNERS; place++)
        pthread_create(&threads[place], NULL, take_turns, (void *)place);
    for (int place = 0; place < SPINNERS; place++)
        pthread_join(threads[place], NULL);
    /* With a CPU each, no spinner should have to wait for the end of another's time slice. */
    assert(sysconf(_SC_NPROCESSORS_ONLN) < SPINNERS || microseconds() - start < 10000);
    return 0;
}
