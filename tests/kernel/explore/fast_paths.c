/* A program's lock keeps its promises while its state passes between the word and the kernel: one
 * holder at a time, nobody left asleep, and no queued thread passed. */
#include "section.h"
#include "support/as_program.h"

enum { WORKERS = 3, ROUNDS = 2 };

static enum lock_kind kind;
static struct thread *workers[WORKERS];
static int started, readers, entries[WORKERS];

static bool is_queued(struct thread *thread)
{
    spinlock_acquire(&thread->wait.pin);
    bool waits = object_waited_on(thread) != NULL;
    spinlock_release(&thread->wait.pin);
    return waits;
}

/* For each rival that is in the queue now, how often it has been inside; or else -1. */
static void note_queue(int entries_then[WORKERS])
{
    for (int i = 0; i < WORKERS; i++) {
        struct thread *rival = atomic_load(&workers[i]);
        entries_then[i] = atomic_load(&entries[i]);
        if (rival == NULL || !is_queued(rival))
            entries_then[i] = -1;
    }
}

static void enter_alone(int self)
{
    int entries_then[WORKERS];
    note_queue(entries_then);
    take(objects, kind);
    for (int i = 0; i < WORKERS; i++)
        EXPECT(atomic_load(&entries[i]) > entries_then[i]);
    atomic_fetch_and_add(&entries[self], 1);
    EXPECT_EQUAL(atomic_load(&readers), 0);
    critical_section();
    if (self == 0)
        thread_sleep(FROM_NOW(MICROSECOND)); /* so that the others give up their spin phase */
    give(objects, kind);
}

static void read_with_others(int self)
{
    take(objects, READING);
    atomic_fetch_and_add(&entries[self], 1);
    atomic_fetch_and_add(&readers, 1);
    EXPECT_EQUAL(atomic_load(&inside), 0);
    atomic_fetch_and_add(&readers, -1);
    give(objects, READING);
}

static void work(void)
{
    int self = atomic_fetch_and_add(&started, 1);
    join_program();
    atomic_store(&workers[self], thread_current());
    for (int round = 0; round < ROUNDS; round++) {
        if (kind == WRITING && (self + round) % 3 == 1)
            read_with_others(self);
        else
            enter_alone(self);
    }
    atomic_store(&workers[self], NULL);
}

static void try_lock(enum lock_kind chosen, struct sync_object free)
{
    kind = chosen;
    *objects = free;
    started = 0;
    struct thread *all[WORKERS + 1] = {start("first", work, 0), start("second", work, 0),
                                       start("third", work, 0)};
    for (int i = 0; i < WORKERS; i++)
        thread_await(all[i], WAIT_FOREVER); /* none is freed while another may look at it */
    join_all(all);
    EXPECT_EQUAL(objects->state, free.state);
}

void test_main(void)
{
    make_program();
    RUN(try_lock(SEMAPHORE, (struct sync_object){.state = 1}));
    RUN(try_lock(MUTEX, (struct sync_object){0}));
    RUN(try_lock(WRITING, (struct sync_object){.setting = RWLOCK_FAIR}));
    for (int i = 0; i < WORKERS; i++)
        EXPECT_EQUAL(entries[i], 3 * ROUNDS);
}
