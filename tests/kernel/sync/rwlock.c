// cpus: 1 2 4
/* The sleeping readers-writers lock, under each policy. */
#include "sync/rwlock.h"
#include "support/mechanism.h"

static struct rwlock rwlock;

static enum wait_result take(struct wait_limit limit)
{
    return rwlock_acquire(&rwlock, RWLOCK_WRITE, limit);
}

static void give(void)
{
    EXPECT(rwlock_release(&rwlock));
}

static void reader(void)
{
    EXPECT_OK(rwlock_acquire(&rwlock, RWLOCK_READ, WAIT_FOREVER));
    note_letter('r');
    give();
}

static void writer(void)
{
    if (take(WAIT_UNLESS_KILLED) == WAIT_OK) {
        note_letter('w');
        give();
    }
}

static void serves_a_queue_in_order(const char *order)
{
    take(WAIT_FOREVER);
    struct thread *a = start_blocked("a", reader, 0), *b = start_blocked("b", reader, 0);
    struct thread *c = start_blocked("c", writer, 0), *d = start_blocked("d", reader, 0);
    struct thread *e = start_blocked("e", writer, 0);
    give();
    JOIN(a, b, c, d, e);
    EXPECT_EVENTS(order);
}

static void a_new_reader_passes_a_waiting_writer(bool passes)
{
    rwlock_acquire(&rwlock, RWLOCK_READ, WAIT_FOREVER);
    thread_join(start("beside us", reader, 0));
    struct thread *waiting = start_blocked("writer", writer, 0);
    EXPECT_OK(rwlock_acquire(&rwlock, RWLOCK_READ_AGAIN, NO_WAIT));
    give();
    struct thread *late = start("late", reader, 0);
    AWAIT(is_blocked(late) || has_ended(late));
    give();
    JOIN(waiting, late);
    EXPECT_EVENTS(passes ? "rrw" : "rwr");
}

static void a_writer_that_gives_up_frees_the_readers_behind_it(void)
{
    rwlock_acquire(&rwlock, RWLOCK_READ, WAIT_FOREVER);
    struct thread *victim = start_blocked("victim", writer, 0);
    struct thread *a = start_blocked("a", reader, 0), *b = start_blocked("b", reader, 0);
    kill_and_join(victim);
    JOIN(a, b);
    EXPECT_EQUAL(take(FROM_NOW(MILLISECOND)), WAIT_TIMED_OUT);
    thread_join(start("late", reader, 0));
    give();
    EXPECT_EVENTS("rrr");
}

static void a_higher_reader_joins_readers_past_a_lower_writer(void)
{
    rwlock_acquire(&rwlock, RWLOCK_READ, WAIT_FOREVER);
    struct thread *waiting = start_blocked("writer", writer, 0);
    thread_join(start("urgent", reader, 1));
    give();
    thread_join(waiting);
    EXPECT_EVENTS("rw");
}

void test_main(void)
{
    rwlock_init(&rwlock, "readers first", RWLOCK_READERS_FIRST);
    test_as_lock((struct mechanism){take, give});
    RUN(serves_a_queue_in_order("rrrww"));
    RUN(a_new_reader_passes_a_waiting_writer(true));

    rwlock_init(&rwlock, "writers first", RWLOCK_WRITERS_FIRST);
    test_as_lock((struct mechanism){take, give});
    RUN(serves_a_queue_in_order("wwrrr"));
    RUN(a_new_reader_passes_a_waiting_writer(false));
    RUN(a_writer_that_gives_up_frees_the_readers_behind_it());

    rwlock_init(&rwlock, "fair", RWLOCK_FAIR);
    test_as_lock((struct mechanism){take, give});
    RUN(serves_a_queue_in_order("rrwrw"));
    RUN(a_new_reader_passes_a_waiting_writer(false));
    RUN(a_writer_that_gives_up_frees_the_readers_behind_it());
    RUN(a_higher_reader_joins_readers_past_a_lower_writer());
}
