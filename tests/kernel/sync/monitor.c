// cpus: 1 2 4
/* The monitor. */
#include "sync/monitor.h"
#include "support/mechanism.h"

enum { READY, OTHER };

static struct monitor monitor;
static int next_rank;

static enum wait_result enter(struct wait_limit limit)
{
    return monitor_enter(&monitor, limit);
}

static void leave(void)
{
    monitor_leave(&monitor);
}

static enum wait_result wait_once(struct wait_limit limit)
{
    enter(WAIT_FOREVER);
    enum wait_result result = monitor_wait(&monitor, READY, next_rank, limit);
    EXPECT_EQUAL(monitor_held_by_me(&monitor), result != WAIT_KILLED);
    if (result != WAIT_KILLED)
        leave();
    return result;
}

static void signal_and_leave(void)
{
    enter(WAIT_FOREVER);
    EXPECT_OK(monitor_signal(&monitor, READY, MONITOR_SIGNAL_AND_LEAVE, WAIT_FOREVER));
    EXPECT(!monitor_held_by_me(&monitor));
}

static void visit(void)
{
    enter(WAIT_FOREVER);
    note();
    leave();
}

static void wait_and_note(void)
{
    enter(WAIT_FOREVER);
    EXPECT_OK(monitor_wait(&monitor, READY, next_rank, WAIT_FOREVER));
    note();
    leave();
}

/* The order inside of the waiter, the signaller and one who was at the entry before the signal. */
static void goes_on_in_order(enum monitor_discipline discipline, const char *order)
{
    struct thread *waiter = start_blocked("waiter", wait_and_note, 0);
    enter(WAIT_FOREVER);
    struct thread *entrant = start_blocked("entrant", visit, 0);
    EXPECT_OK(monitor_signal(&monitor, READY, discipline, WAIT_FOREVER));
    if (discipline != MONITOR_SIGNAL_AND_LEAVE) {
        note_letter('s');
        leave();
    }
    JOIN(waiter, entrant);
    EXPECT_EVENTS(order);
}

static struct thread *start_ranked(const char *name, int rank, int priority)
{
    next_rank = rank;
    return start_blocked(name, wait_and_note, priority);
}

static void the_lowest_rank_is_woken_first(void)
{
    struct thread *d = start_ranked("d", 30, 1), *b = start_ranked("b", 20, 0);
    struct thread *c = start_ranked("c", 20, 0), *a = start_ranked("a", -10, 0);
    enter(WAIT_FOREVER);
    monitor_signal(&monitor, OTHER, MONITOR_SIGNAL_AND_WAIT, WAIT_FOREVER);
    EXPECT_EVENTS("");
    for (int i = 0; i < 4; i++)
        monitor_signal(&monitor, READY, MONITOR_SIGNAL_AND_WAIT, WAIT_FOREVER);
    EXPECT_EVENTS("abcd");
    leave();
    JOIN(a, b, c, d);
}

static void a_broadcast_wakes_all(void)
{
    struct thread *one = start_ranked("w", 1, 0), *other = start_ranked("w", 2, 0);
    enter(WAIT_FOREVER);
    monitor_signal(&monitor, READY, MONITOR_BROADCAST, WAIT_FOREVER);
    note_letter('s');
    leave();
    JOIN(one, other);
    EXPECT_EVENTS("sww");
}

static void signal_until_killed(void)
{
    enter(WAIT_FOREVER);
    EXPECT_EQUAL(monitor_signal(&monitor, OTHER, MONITOR_SIGNAL_AND_WAIT, WAIT_UNLESS_KILLED),
                 WAIT_KILLED);
    EXPECT(!monitor_held_by_me(&monitor));
}

static void a_killed_signaller_leaves_the_urgent_queue(void)
{
    enter(WAIT_FOREVER);
    struct thread *signaller = start_blocked("signaller", signal_until_killed, 0);
    EXPECT_OK(monitor_wait(&monitor, OTHER, 0, WAIT_FOREVER));
    kill_and_join(signaller);
    leave();
    EXPECT_OK(enter(NO_WAIT));
    leave();
}

void test_main(void)
{
    monitor_init(&monitor, "tested");
    test_as_lock((struct mechanism){enter, leave});
    RUN(goes_on_in_order(MONITOR_SIGNAL_AND_WAIT, "wse"));
    RUN(goes_on_in_order(MONITOR_SIGNAL_AND_CONTINUE, "sew"));
    RUN(goes_on_in_order(MONITOR_SIGNAL_AND_LEAVE, "we"));
    RUN(the_lowest_rank_is_woken_first());
    RUN(a_broadcast_wakes_all());
    RUN(a_killed_signaller_leaves_the_urgent_queue());
    test_as_signal((struct mechanism){wait_once, signal_and_leave});
}
