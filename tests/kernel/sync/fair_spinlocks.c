// cpus: 1 2 4
/* The spinlocks with bounded waiting: the ticket lock and the readers-writers spinlock. */
#include "spin/rw_spinlock.h"
#include "spin/ticket_lock.h"
#include "support/mechanism.h"

static struct ticket_lock ticket;
static struct rw_spinlock shared;
static int readers_inside;

static void take_ticket(void)
{
    ticket_lock_acquire(&ticket);
}

static void leave_ticket(void)
{
    ticket_lock_release(&ticket);
}

static void start_writing(void)
{
    rw_spinlock_acquire_write(&shared);
}

static void stop_writing(void)
{
    rw_spinlock_release_write(&shared);
}

static void start_reading(void)
{
    rw_spinlock_acquire_read(&shared);
}

static void stop_reading(void)
{
    rw_spinlock_release_read(&shared);
}

static void a_try_takes_only_a_free_lock(void)
{
    EXPECT(ticket_lock_try_acquire(&ticket) && !interrupt_flag());
    EXPECT(!ticket_lock_try_acquire(&ticket));
    leave_ticket();
    EXPECT(interrupt_flag());
}

static void read_together(void)
{
    start_reading();
    atomic_fetch_and_add(&readers_inside, 1);
    SPIN_UNTIL(atomic_load(&readers_inside) == cpu_count);
    stop_reading();
}

struct side {
    action *enter, *leave;
};

/* CPU 0 goes in, the others line up in turn, and CPU 0 comes out and asks again at once. */
static struct {
    struct side even, odd;
    const unsigned *tickets;
    unsigned first_ticket;
    int ready;
} line;

static void await_tickets(int count)
{
    SPIN_UNTIL(atomic_load(line.tickets) == line.first_ticket + count);
}

static void line_up(void)
{
    int cpu = this_cpu()->number;
    struct side side = cpu % 2 == 0 ? line.even : line.odd;
    atomic_fetch_and_add(&line.ready, 1);
    SPIN_UNTIL(atomic_load(&line.ready) == cpu_count);
    await_tickets(cpu);
    side.enter();
    if (cpu == 0) {
        await_tickets(cpu_count);
        note_letter('0');
        side.leave();
        side.enter();
    }
    note_letter((char)('0' + cpu));
    side.leave();
}

static void serves_in_order(const unsigned *tickets, struct side even, struct side odd)
{
    line.even = even;
    line.odd = odd;
    line.tickets = tickets;
    line.first_ticket = *tickets;
    line.ready = 0;
    run_together(cpu_count, line_up);
    EXPECT_EVENTS(cpu_count == 1 ? "00" : cpu_count == 2 ? "010" : "01230");
}

void test_main(void)
{
    const struct side holder = {take_ticket, leave_ticket};
    const struct side reader = {start_reading, stop_reading},
                      writer = {start_writing, stop_writing};
    ticket_lock_init(&ticket, "ticket");
    rw_spinlock_init(&shared, "shared");
    ticket.next_ticket = ticket.now_serving = -5u; /* so that the counts wrap */
    shared.next_ticket = shared.reader_turn = shared.writer_turn = -5u;

    RUN(a_try_takes_only_a_free_lock());
    RUN(test_exclusion(take_ticket, leave_ticket, 10));
    RUN(serves_in_order(&ticket.next_ticket, holder, holder));
    RUN(test_exclusion(start_writing, stop_writing, 10));
    RUN(run_together(cpu_count, read_together));
    RUN(serves_in_order(&shared.next_ticket, reader, writer));
    RUN(serves_in_order(&shared.next_ticket, writer, reader));
}
