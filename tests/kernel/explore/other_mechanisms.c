/* Two threads meet through each of the remaining mechanisms, and neither is left asleep. */
#include "support/test.h"
#include "sync/address_wait.h"
#include "sync/barrier.h"
#include "sync/event_flags.h"
#include "sync/mailbox.h"
#include "sync/monitor.h"
#include "sync/semaphore_set.h"

enum { FILLED };

static const struct semaphore_request both[] = {{0, 1, 1}, {1, 1, 1}};

static struct barrier barrier;
static struct event_flags flags;
static struct mailbox mailbox;
static struct monitor monitor;
static struct semaphore_set set;
static struct letter sent;
static uint32_t word;
static bool filled;
static int last_arrivals;

static void meet(void)
{
    bool was_last;
    EXPECT_OK(barrier_wait(&barrier, &was_last, WAIT_FOREVER));
    atomic_fetch_and_add(&last_arrivals, was_last);
}

static void giver(void)
{
    event_flags_change(&flags, 1, 0);
    event_flags_change(&flags, 2, 0);
    EXPECT_OK(mailbox_send(&mailbox, &sent, WAIT_FOREVER));
    mailbox_close(&mailbox);
    semaphore_set_signal(&set, &both[0], 1);
    semaphore_set_signal(&set, &both[1], 1);
    meet();

    EXPECT_OK(monitor_enter(&monitor, WAIT_FOREVER));
    filled = true;
    EXPECT_OK(monitor_signal(&monitor, FILLED, MONITOR_SIGNAL_AND_WAIT, WAIT_FOREVER));
    monitor_leave(&monitor);
    meet();

    atomic_store(&word, 1);
    address_wake(&word, 1);
}

static void taker(void)
{
    unsigned seen;
    struct letter *received;
    EXPECT_OK(event_flags_wait(&flags, 3, EVENT_FLAGS_ALL, &seen, WAIT_FOREVER));
    EXPECT_EQUAL(seen, 3);
    EXPECT_OK(mailbox_receive(&mailbox, &received, WAIT_FOREVER));
    EXPECT(received == &sent);
    EXPECT_EQUAL(mailbox_receive(&mailbox, &received, WAIT_FOREVER), WAIT_CLOSED);
    EXPECT_OK(semaphore_set_wait(&set, both, 2, WAIT_FOREVER));
    meet();

    EXPECT_OK(monitor_enter(&monitor, WAIT_FOREVER));
    if (!filled)
        EXPECT_OK(monitor_wait(&monitor, FILLED, 0, WAIT_FOREVER));
    EXPECT(filled);
    monitor_leave(&monitor);
    meet();

    address_wait(&word, 0, WAIT_FOREVER);
    EXPECT_EQUAL(atomic_load(&word), 1);
}

void test_main(void)
{
    barrier_init(&barrier, "barrier", 2);
    event_flags_init(&flags, "flags", 0);
    mailbox_init(&mailbox, "mailbox", 0);
    monitor_init(&monitor, "monitor");
    semaphore_set_init(&set, "set", 2);
    JOIN(start("giver", giver, 0), start("taker", taker, 0));
    EXPECT_EQUAL(last_arrivals, 2);
}
