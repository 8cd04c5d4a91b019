// cpus: 1 2 4 8
// options: -I lib --memory 32
// output: ^seed 1: \d+ rounds
/* Mixes every mechanism across threads and processes: mix [SEED [SECONDS]].
 *
 * A calm round runs to its end, so nothing may be lost and no wake-up missed. In a stormy one,
 * memory keeps running out and processes are killed, but whoever lives must still see the rules
 * hold. After either, the kernel must have everything back. */
#include "support/unix_steps.h"

enum { THREADS = 3, STEPS = 60, FEWEST_ROUNDS = 4 };

static void *work(void *seed)
{
    uint64_t random = (uint64_t)seed;
    for (int done = 0; world->stormy || done < STEPS; done++) {
        if (random_below(&random, 2) == 0)
            steps[random_below(&random, COUNT_OF(steps))](&random);
        else
            unix_steps[random_below(&random, COUNT_OF(unix_steps))](&random);
        world->steps++;
    }
    if (!world->stormy) {
        for (int round = 0; round < 3; round++)
            world->barrier_leaders += pthread_barrier_wait(&world->barrier) != 0;
    }
    return NULL;
}

static void *run_workers(void *seed)
{
    uint64_t random = (uint64_t)seed;
    pthread_t threads[THREADS];
    int started = 0;
    unix_world->workers[unix_world->enrolled++] = getpid();
    world->arrivals++;
    WAIT_UNTIL(world->arrivals == PROCESSES); /* or a part of the job could seem deadlocked */
    for (int i = 1; i < THREADS; i++)
        started +=
            went_well(pthread_create(&threads[started], NULL, work, (void *)random_next(&random)));
    work((void *)random_next(&random));
    while (started > 0)
        finish(threads[--started]);
    sched_yield(); /* the last signals are taken on the way back from a system call */
    return NULL;
}

/* Takes all there is, gives some back for a moment, and so on. */
static _Noreturn void *hog_memory(void *seed)
{
    uint64_t random = (uint64_t)seed;
    touch_own_memory();
    char *area = vast_area(), *oldest = area;
    WAIT_UNTIL(world->steps > STEPS);
    for (;;) {
        size_t pages = exhaust_memory(area), spared = 1L << random_below(&random, 10);
        world->shortages++;
        area += pages * PAGE;
        if (oldest + spared * PAGE <= area && munmap(oldest, spared * PAGE) == 0)
            oldest += spared * PAGE;
        usleep(random_below(&random, 2000));
    }
}

static void weather_storm(const pid_t *workers, uint64_t *random)
{
    pid_t hog = spawn_in_job(workers[0], hog_memory, (void *)random_next(random));
    WAIT_UNTIL(world->shortages > 0);
    for (int i = 0; i < PROCESSES; i++) {
        usleep(random_below(random, 20000));
        EXPECT_OK(kill(i < PROCESSES - 1 ? workers[i + 1] : -workers[0], SIGKILL));
    }
    EXPECT_EQUAL(reap(hog), -SIGKILL);
}

static void run_round(bool stormy, uint64_t *random)
{
    pid_t workers[PROCESSES];
    world_create(stormy, PROCESSES * THREADS);
    unix_world_create();
    for (int i = 0; i < PROCESSES; i++)
        workers[i] = spawn_in_job(i > 0 ? workers[0] : 0, run_workers, (void *)random_next(random));
    if (stormy)
        weather_storm(workers, random);
    for (int i = 0; i < PROCESSES; i++)
        EXPECT_EQUAL(reap(workers[i]), stormy ? -SIGKILL : 0);
    if (!stormy) {
        EXPECT_EQUAL(world->steps, PROCESSES * THREADS * STEPS);
        EXPECT_EQUAL(world->barrier_leaders, 3);
        world_expect_balance();
        unix_world_expect_balance();
    }
    unix_world_destroy();
    world_destroy();
}

int main(int argc, char **argv)
{
    const uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    long end = now_on(CLOCK_MONOTONIC) + (argc > 2 ? atol(argv[2]) * SECOND : 0), rounds = 0;
    munmap(shared_memory(PAGE), PAGE); /* its page tables stay */

    struct system_info before = starting_counts();
    uint64_t random = seed;
    for (; rounds < FEWEST_ROUNDS || now_on(CLOCK_MONOTONIC) < end; rounds++) {
        run_round(rounds % 2 == 1, &random);
        expect_no_leak(before);
    }
    printf("seed %lu: %ld rounds, and no leak\n", seed, rounds);
}
