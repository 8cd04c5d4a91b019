/* Sets the scene for the tests of the kernel labs. */
#include "rules.h"

/* The time that the checker counts for one step. */
enum { STEP_NANOSECONDS = 20 };

const char *result_name(enum wait_result result)
{
    static const char *const names[] = {"WAIT_OK", "WAIT_TIMED_OUT", "WAIT_KILLED",
                                        "WAIT_CANCELLED", "WAIT_CLOSED"};
    return (unsigned)result <= WAIT_CLOSED ? names[result] : "a value that is no wait_result";
}

void take_charge(void)
{
    thread_set_affinity(thread_current(), ONLY_CPU(0));
    thread_set_priority(thread_current(), PRIORITY_MAX);
}

static void do_nothing(void)
{
}

void settle(void)
{
    thread_join(start("last in line", do_nothing, 0));
}

void meet(void)
{
    static int arrivals;
    int goal = (atomic_fetch_and_add(&arrivals, 1) / 2 + 1) * 2;
    SPIN_UNTIL(atomic_load(&arrivals) >= goal);
}

static action *pair[2];

static void run_half(void)
{
    action *function = pair[thread_cpu(thread_current())];
    meet();
    function();
}

void run_pair(action *first, action *second)
{
    pair[0] = first;
    pair[1] = second;
    run_together(2, run_half);
}

void occupy(int room, action *linger)
{
    static int inside;
    int count = atomic_fetch_and_add(&inside, 1) + 1;
    RULE(count <= room, "%d are inside at once, where there is room for %d", count, room);
    if (linger != NULL)
        linger();
    atomic_fetch_and_add(&inside, -1);
}

static action *intruder;
static bool intruded;

static void intrude(struct timer *timer)
{
    (void)timer;
    intruder();
    atomic_store(&intruded, true);
}

void interrupt_at_every_step(action *work, action *handler)
{
    static struct timer timer;
    scenario_keep_time(); /* an early timer would skip a step */
    intruder = handler;
    timer_init(&timer, intrude);
    bool came_in_time = true;
    for (uint64_t delay = 0; came_in_time; delay += STEP_NANOSECONDS) {
        intruded = false;
        timer_start(&timer, clock_now() + delay);
        work();
        came_in_time = atomic_load(&intruded);
        SPIN_UNTIL(atomic_load(&intruded));
    }
}
