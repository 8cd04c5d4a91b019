// cpus: 1 4
// Who is inside next after each kind of signal, and the order of a priority wait.
#include "../../posix/expect.h"

#include <baton/monitor.h>

static struct {
    baton_monitor_t monitor;
    baton_condition_t condition, other;
} room;

static void *wait_inside(void *letter)
{
    EXPECT_OK(baton_monitor_enter(&room.monitor));
    EXPECT_OK(baton_monitor_wait_priority(&room.monitor, &room.condition, (int)(long)letter));
    note((long)letter);
    EXPECT_OK(baton_monitor_leave(&room.monitor));
    return NULL;
}

static void *pass_through(void *letter)
{
    EXPECT_OK(baton_monitor_enter(&room.monitor));
    note((long)letter);
    EXPECT_OK(baton_monitor_leave(&room.monitor));
    return NULL;
}

/* The waiter is w, the signaller s, and a newcomer that was already at the door n. */
static void test_signal(int (*signal_with)(baton_monitor_t *, baton_condition_t *),
                        const char *order)
{
    pthread_t waiter = start_blocked(wait_inside, (void *)'w');
    EXPECT_OK(baton_monitor_enter(&room.monitor));
    EXPECT_OK(baton_monitor_signal_and_wait(&room.monitor, &room.other)); /* lost */
    pthread_t newcomer = start_blocked(pass_through, (void *)'n');
    EXPECT_OK(signal_with(&room.monitor, &room.condition));
    if (signal_with != baton_monitor_signal_and_leave) {
        note('s');
        EXPECT_OK(baton_monitor_leave(&room.monitor));
    }
    finish(waiter);
    finish(newcomer);
    expect_events(order);
}

static void test_priority_wait(void)
{
    pthread_t waiters[4];
    for (int i = 0; i < 4; i++)
        waiters[i] = start_blocked(wait_inside, (void *)(long)"cbca"[i]);
    EXPECT_EQUAL(baton_monitor_destroy(&room.monitor), EBUSY);
    baton_monitor_enter(&room.monitor);
    baton_monitor_signal_and_wait(&room.monitor, &room.condition);
    baton_monitor_signal_and_wait(&room.monitor, &room.condition);
    expect_events("ab");
    EXPECT_OK(baton_monitor_broadcast(&room.monitor, &room.condition));
    baton_monitor_leave(&room.monitor);
    for (int i = 0; i < 4; i++)
        finish(waiters[i]);
    expect_events("cc");
}

int main(void)
{
    test_signal(baton_monitor_signal_and_wait, "wsn");
    test_signal(baton_monitor_signal_and_continue, "snw");
    test_signal(baton_monitor_signal_and_leave, "wn");
    test_priority_wait();

    EXPECT_OK(baton_monitor_init(&room.monitor));
    EXPECT_EQUAL(baton_monitor_leave(&room.monitor), EPERM);
    EXPECT_EQUAL(baton_monitor_wait(&room.monitor, &room.condition), EPERM);
    EXPECT_OK(baton_monitor_enter(&room.monitor));
    EXPECT_EQUAL(baton_monitor_enter(&room.monitor), EDEADLK);
    EXPECT_OK(baton_monitor_leave(&room.monitor));
    EXPECT_OK(baton_monitor_destroy(&room.monitor));
}
