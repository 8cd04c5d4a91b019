// cpus: 1 4
// A semaphore set takes all or nothing, with thresholds and amounts, also between processes.
#include "../../posix/expect.h"

#include <baton/semaphore_set.h>

enum { SEATS = 3, MEALS = 100 };

static struct table {
    baton_semaphore_set_t set;
    long uses[SEATS];
} * table;

static baton_semaphore_set_t *set;
static const baton_semaphore_request_t both[] = {{0, 2, 1}, {1, 1, 1}};

static bool values_are(int first, int second)
{
    int values[2];
    for (int member = 0; member < 2; member++)
        EXPECT_OK(baton_semaphore_set_value(set, member, &values[member]));
    return values[0] == first && values[1] == second;
}

ROUTINE(take_both, baton_semaphore_set_wait(set, both, 2))

static void test_all_or_nothing(void)
{
    EXPECT_OK(baton_semaphore_set_init(set, 2, (int[]){1, 1}));
    EXPECT_EQUAL(baton_semaphore_set_trywait(set, both, 2), EAGAIN);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, baton_semaphore_set_timedwait(set, both, 2, &deadline),
                          ETIMEDOUT);
    expect_cancelled(start_blocked(take_both, NULL));
    pthread_t waiter = start_blocked(take_both, NULL);
    EXPECT(values_are(1, 1));
    EXPECT_EQUAL(baton_semaphore_set_destroy(set), EBUSY);
    EXPECT_OK(baton_semaphore_set_signal(set, &(baton_semaphore_request_t){0, 0, 3}, 1));
    EXPECT_OK(finish(waiter));
    EXPECT_OK(baton_semaphore_set_wait(set, &(baton_semaphore_request_t){0, 3, 0}, 1));
    EXPECT(values_are(3, 0));
}

static void test_errors(void)
{
    int value;
    EXPECT_EQUAL(baton_semaphore_set_init(set, 0, (int[]){1}), EINVAL);
    EXPECT_EQUAL(baton_semaphore_set_init(set, 1, (int[]){-1}), EINVAL);
    EXPECT_EQUAL(baton_semaphore_set_value(set, 2, &value), EINVAL);
    EXPECT_EQUAL(baton_semaphore_set_wait_all(set, (int[]){0, 0}, 2), EINVAL);
    EXPECT_EQUAL(baton_semaphore_set_signal_all(set, (int[]){0, 2}, 2), EINVAL);
    EXPECT_EQUAL(baton_semaphore_set_wait(set, &(baton_semaphore_request_t){0, 1, 2}, 1), EINVAL);
    EXPECT(values_are(3, 0));
    EXPECT_OK(baton_semaphore_set_destroy(set));
}

static void *dine(void *seat)
{
    int sticks[] = {(int)(long)seat, (int)((long)seat + 1) % SEATS};
    for (int meal = 0; meal < MEALS; meal++) {
        EXPECT_OK(baton_semaphore_set_wait_all(set, sticks, 2));
        long seen = table->uses[sticks[0]];
        sched_yield();
        table->uses[sticks[0]] = seen + 1;
        table->uses[sticks[1]]++;
        EXPECT_OK(baton_semaphore_set_signal_all(set, sticks, 2));
    }
    return NULL;
}

int main(void)
{
    table = shared_memory(sizeof *table);
    set = &table->set;
    test_all_or_nothing();
    test_errors();

    EXPECT_OK(baton_semaphore_set_init(set, SEATS, (int[]){1, 1, 1}));
    pid_t child = spawn(dine, (void *)2);
    in_threads(2, dine);
    EXPECT_OK(reap(child));
    for (int seat = 0; seat < SEATS; seat++)
        EXPECT_EQUAL(table->uses[seat], 2 * MEALS);
}
