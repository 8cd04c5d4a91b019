// cpus: 1
/* In any sequence of tries and releases, a fast path gives what the kernel's own primitive gives,
 * and the two can take turns on one word. */
#include "support/as_program.h"

enum { STEPS = 20000, MAXIMUM = 3 };

static struct semaphore semaphore;
static struct mutex mutex;
static struct rwlock rwlock;

static unsigned random_below(unsigned limit)
{
    static uint64_t state;
    state = state * 6364136223846793005 + 1442695040888963407;
    return (state >> 33) % limit;
}

static bool try_word(struct sync_object *word, enum lock_kind kind)
{
    return random_below(4) > 0 ? take_fast(word, kind)
                               : take_in_kernel(word, kind, DEADLINE_NOW) == 0;
}

static bool give_word(struct sync_object *word, enum lock_kind kind)
{
    return random_below(4) > 0 ? give_fast(word, kind) : give_in_kernel(word, kind) == 0;
}

static void step_semaphore(struct sync_object *word)
{
    if (random_below(2))
        EXPECT_EQUAL(try_word(word, SEMAPHORE), semaphore_wait(&semaphore, NO_WAIT) == WAIT_OK);
    else
        EXPECT_EQUAL(give_word(word, SEMAPHORE), semaphore_signal(&semaphore));
    EXPECT_EQUAL(word->state, semaphore_value(&semaphore));
}

static void step_mutex(struct sync_object *word)
{
    bool is_held = mutex_held_by_me(&mutex);
    if (random_below(2)) {
        EXPECT_EQUAL(try_word(word, MUTEX), mutex_acquire(&mutex, NO_WAIT) == WAIT_OK);
    } else {
        EXPECT_EQUAL(give_word(word, MUTEX), is_held);
        if (is_held)
            mutex_release(&mutex);
    }
    EXPECT_EQUAL(word->state, mutex.owner_id);
}

static void step_rwlock(struct sync_object *word)
{
    enum lock_kind wanted = random_below(2) ? WRITING : READING;
    enum lock_kind held = rwlock.writer != 0 ? WRITING : READING;
    enum rwlock_mode mode = wanted == WRITING ? RWLOCK_WRITE : RWLOCK_READ;
    if (random_below(2))
        EXPECT_EQUAL(try_word(word, wanted), rwlock_acquire(&rwlock, mode, NO_WAIT) == WAIT_OK);
    else if (rwlock.writer != 0 || rwlock.readers > 0)
        EXPECT_EQUAL(give_word(word, held), rwlock_release(&rwlock));
    else
        EXPECT(!give_fast(word, wanted));
    EXPECT_EQUAL(word->state,
                 rwlock.writer != 0 ? RWLOCK_WRITER | rwlock.writer : (unsigned)rwlock.readers);
}

void test_main(void)
{
    make_program();
    join_program();
    semaphore_init(&semaphore, "model", 0);
    semaphore.maximum = MAXIMUM;
    objects[0].setting = MAXIMUM;
    mutex_init(&mutex, "model");
    objects[1].setting = MUTEX_QUIET;
    rwlock_init(&rwlock, "model", RWLOCK_READERS_FIRST);
    size_t blocks = heap_blocks_in_use();
    for (int step = 0; step < STEPS; step++) {
        step_semaphore(&objects[0]);
        step_mutex(&objects[1]);
        step_rwlock(&objects[2]);
    }
    EXPECT_EQUAL(heap_blocks_in_use(), blocks);

    /* None of them touches a word that the kernel has. */
    struct sync_object attached = {.state = OBJECT_ATTACHED};
    for (enum lock_kind kind = SEMAPHORE; kind <= WRITING; kind++)
        EXPECT(!take_fast(&attached, kind) && !give_fast(&attached, kind));
    EXPECT(!fast_condvar_signal(&attached) && attached.state == OBJECT_ATTACHED);
    if (mutex_held_by_me(&mutex))
        mutex_release(&mutex);
}
