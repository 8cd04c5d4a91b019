// verdict: pass
// options: --schedules 150
// In each round, `value` is ordered by one of Baton's own primitives and by nothing else.
#include "../threads.h"
#include <baton/event_flags.h>
#include <baton/mailbox.h>
#include <baton/monitor.h>
#include <baton/semaphore_set.h>

static baton_monitor_t monitor;
static baton_condition_t turned;
static baton_semaphore_set_t set;
static baton_event_flags_t flags;
static baton_mailbox_t rendezvous;
static atomic_int seats_taken;
static int value, reply;

static bool comes_first(void)
{
    return atomic_fetch_add_explicit(&seats_taken, 1, memory_order_relaxed) % 2 == 0;
}

static void by_monitor(void)
{
    baton_monitor_enter(&monitor);
    if (value++ == 0)
        baton_monitor_wait(&monitor, &turned);
    else
        baton_monitor_signal_and_wait(&monitor, &turned);
    value++;
    baton_monitor_leave(&monitor);
}

static void by_set(void)
{
    const int member = 0;
    baton_semaphore_set_wait_all(&set, &member, 1);
    value++;
    baton_semaphore_set_signal_all(&set, &member, 1);
}

static void by_timed_flag(void)
{
    unsigned found;
    bool first = comes_first();
    if (!first)
        baton_event_flags_wait(&flags, 1, BATON_EVENT_FLAGS_ANY, &found);
    value++;
    if (first)
        baton_event_flags_set_after(&flags, 1, &(struct timespec){.tv_sec = 5});
}

static void by_rendezvous(void)
{
    baton_message_t message;
    if (comes_first()) {
        value++;
        baton_mailbox_send(&rendezvous, "", 1);
        assert(reply == 1);
    } else {
        reply = 1;
        baton_mailbox_receive(&rendezvous, &message);
        value++;
    }
}

int main(void)
{
    void (*const bodies[])(void) = {by_monitor, by_set, by_timed_flag, by_rendezvous};
    baton_semaphore_set_init(&set, 1, (int[]){1});
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        start(2, bodies[i]);
        join_all();
    }
    assert(value == 10);
}
