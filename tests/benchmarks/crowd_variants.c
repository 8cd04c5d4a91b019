/* Crowds of other shapes than crowdbench.c's: with work inside the section, with separate producers
 * and consumers, at barriers and broadcasts, and in malloc. */
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <unistd.h>

#include "rows.h"

enum {
    MICROSECONDS_A_ROW = 300000,
    MOST_THREADS = 48,
    WORK_INSIDE = 300, /* steps of `work`: about a microsecond under QEMU's emulator */
    WORK_OUTSIDE = 150,
    SLOTS = 10,
    LIVE_BLOCKS = 64,
    PARCEL_BLOCKS = 100,
};

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t not_empty = PTHREAD_COND_INITIALIZER, not_full = PTHREAD_COND_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
static pthread_barrier_t barrier;
static sem_t guard, empty, full;

static volatile bool stop;
static volatile long total, last_round;
static long crowd, arrived, generation, producers_done;
static void *slots[SLOTS];
static long puts_done, takes_done;

static void work(int steps)
{
    for (volatile int step = 0; step < steps; step++)
        continue;
}

/* Each thread of a row runs one function like this, which returns how many operations it did. */
static long semaphore_work(long who)
{
    long round = 0;
    for (; !stop; round++) {
        sem_wait(&guard);
        total += who;
        work(WORK_INSIDE);
        sem_post(&guard);
        work(WORK_OUTSIDE);
    }
    return round;
}

static long mutex_work(long who)
{
    long round = 0;
    for (; !stop; round++) {
        pthread_mutex_lock(&mutex);
        total += who;
        work(WORK_INSIDE);
        pthread_mutex_unlock(&mutex);
        work(WORK_OUTSIDE);
    }
    return round;
}

static long mostly_writing(long who)
{
    long round = 0;
    for (; !stop; round++) {
        if (round % 4 != 0) {
            pthread_rwlock_wrlock(&rwlock);
            total += who;
        } else {
            pthread_rwlock_rdlock(&rwlock);
        }
        pthread_rwlock_unlock(&rwlock);
    }
    return round;
}

/* All must leave after the same round, so thread 0 names it before they meet. */
static long meet_until_stopped(long who, void (*meet)(void))
{
    for (long round = 1;; round++) {
        if (who == 0 && stop)
            last_round = round;
        meet();
        if (last_round == round)
            return round;
    }
}

static void meet_at_barrier(void)
{
    pthread_barrier_wait(&barrier);
}

static void meet_by_broadcast(void)
{
    pthread_mutex_lock(&mutex);
    long mine = generation;
    if (++arrived == crowd) {
        arrived = 0;
        generation++;
        pthread_cond_broadcast(&changed);
    }
    while (generation == mine)
        pthread_cond_wait(&changed, &mutex);
    pthread_mutex_unlock(&mutex);
}

static long barrier_rounds(long who)
{
    return meet_until_stopped(who, meet_at_barrier);
}

static long broadcast_rounds(long who)
{
    return meet_until_stopped(who, meet_by_broadcast);
}

/* Thread 0 waits on a condition variable throughout, while the others hammer its mutex. */
static long mutex_with_sleeper(long who)
{
    long round = 0;
    for (; who != 0 && !stop; round++) {
        pthread_mutex_lock(&mutex);
        total += who;
        pthread_mutex_unlock(&mutex);
    }
    pthread_mutex_lock(&mutex);
    while (!stop)
        pthread_cond_wait(&changed, &mutex);
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&mutex);
    return round;
}

/* Two bounded buffers. A null item tells a consumer to leave. */

struct buffer {
    void (*put)(void *item);
    void *(*take)(void);
};

static void put_with_condvar(void *item)
{
    pthread_mutex_lock(&mutex);
    while (puts_done - takes_done == SLOTS)
        pthread_cond_wait(&not_full, &mutex);
    slots[puts_done++ % SLOTS] = item;
    pthread_cond_signal(&not_empty);
    pthread_mutex_unlock(&mutex);
}

static void *take_with_condvar(void)
{
    pthread_mutex_lock(&mutex);
    while (puts_done == takes_done)
        pthread_cond_wait(&not_empty, &mutex);
    void *item = slots[takes_done++ % SLOTS];
    pthread_cond_signal(&not_full);
    pthread_mutex_unlock(&mutex);
    return item;
}

static void put_with_semaphores(void *item)
{
    sem_wait(&empty);
    sem_wait(&guard);
    slots[puts_done++ % SLOTS] = item;
    sem_post(&guard);
    sem_post(&full);
}

static void *take_with_semaphores(void)
{
    sem_wait(&full);
    sem_wait(&guard);
    void *item = slots[takes_done++ % SLOTS];
    sem_post(&guard);
    sem_post(&empty);
    return item;
}

static const struct buffer with_condvar = {put_with_condvar, take_with_condvar};
static const struct buffer with_semaphores = {put_with_semaphores, take_with_semaphores};

static void finish_producing(const struct buffer *buffer, long producers)
{
    if (__atomic_add_fetch(&producers_done, 1, __ATOMIC_SEQ_CST) == producers)
        for (long consumer = producers; consumer < crowd; consumer++)
            buffer->put(NULL);
}

static long pass_items(long who, const struct buffer *buffer, long producers)
{
    long taken = 0;
    if (who < producers) {
        while (!stop)
            buffer->put(slots);
        finish_producing(buffer, producers);
    } else {
        while (buffer->take() != NULL)
            taken++;
    }
    return taken;
}

static long condvar_pairs(long who)
{
    return pass_items(who, &with_condvar, crowd / 2);
}

static long condvar_one_producer(long who)
{
    return pass_items(who, &with_condvar, 1);
}

static long semaphore_pairs(long who)
{
    return pass_items(who, &with_semaphores, crowd / 2);
}

static long semaphore_one_producer(long who)
{
    return pass_items(who, &with_semaphores, 1);
}

/* malloc. An operation is one block, allocated and freed. */

static unsigned next_random(unsigned *seed)
{
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 12;
}

static long replace_blocks(long who, unsigned greatest_size)
{
    void *blocks[LIVE_BLOCKS] = {0};
    unsigned seed = who;
    long round = 0;
    for (; !stop; round++) {
        void **block = &blocks[next_random(&seed) % LIVE_BLOCKS];
        free(*block);
        *block = malloc(1 + next_random(&seed) % greatest_size);
    }
    for (int i = 0; i < LIVE_BLOCKS; i++)
        free(blocks[i]);
    return round;
}

static long small_blocks(long who)
{
    return replace_blocks(who, 256);
}

static long large_blocks(long who)
{
    return replace_blocks(who, 4096);
}

static long zeroed_blocks(long who)
{
    long round = 0;
    for (; !stop; round++) {
        void *volatile block = calloc(1 + (who + round) % 32, 16);
        free(block);
    }
    return round;
}

static long growing_blocks(long who)
{
    long round = 0;
    while (!stop) {
        void *volatile block = NULL;
        for (size_t size = 16 + who; size < 4096; size *= 2, round++)
            block = realloc(block, size);
        free(block);
    }
    return round;
}

static void **make_list(int length, size_t size)
{
    void **list = NULL;
    for (int i = 0; i < length; i++) {
        void **node = malloc(size);
        *node = list;
        list = node;
    }
    return list;
}

static long free_list(void **list)
{
    long length = 0;
    for (void **next; list != NULL; list = next, length++) {
        next = *list;
        free(list);
    }
    return length;
}

static long long_lists(long who)
{
    long freed = 0;
    while (!stop)
        freed += free_list(make_list(1000, 24 + who));
    return freed;
}

/* Blocks cross the buffer many at a time, so that the row measures the heap and not the buffer. */
static long blocks_handed_over(long who)
{
    long freed = 0;
    if (who < crowd / 2) {
        for (long round = 0; !stop; round++)
            put_with_condvar(make_list(PARCEL_BLOCKS, 16 + round % 8 * 32));
        finish_producing(&with_condvar, crowd / 2);
    } else {
        for (void *list; (list = take_with_condvar()) != NULL;)
            freed += free_list(list);
    }
    return freed;
}

static const struct row {
    const char *name;
    long (*body)(long who);
    long crowds[3];
} rows[] = {
    {"semaphore_work", semaphore_work, {3, 16, 48}},
    {"mutex_work", mutex_work, {3, 16, 48}},
    {"mutex_with_sleeper", mutex_with_sleeper, {3, 16, 48}},
    {"rwlock_writers", mostly_writing, {3, 16, 48}},
    {"barrier", barrier_rounds, {3, 16, 48}},
    {"broadcast", broadcast_rounds, {3, 16, 48}},
    {"buffer_condvar_pairs", condvar_pairs, {2, 16, 48}},
    {"buffer_condvar_fan", condvar_one_producer, {3, 16, 48}},
    {"buffer_semaphore_pairs", semaphore_pairs, {2, 16, 48}},
    {"buffer_semaphore_fan", semaphore_one_producer, {3, 16, 48}},
    {"malloc_small", small_blocks, {3, 16, 48}},
    {"malloc_large", large_blocks, {3, 16, 48}},
    {"malloc_calloc", zeroed_blocks, {3, 16, 48}},
    {"malloc_realloc", growing_blocks, {3, 16, 48}},
    {"malloc_lists", long_lists, {3, 16, 48}},
    {"malloc_handed_over", blocks_handed_over, {2, 16, 48}},
};

static const struct row *current;

static void *run_body(void *who)
{
    return (void *)current->body((long)who);
}

static void measure(const struct row *row, long count)
{
    char name[64];
    snprintf(name, sizeof name, "%s_%ld", row->name, count);
    if (!is_wanted(name))
        return;
    current = row;
    crowd = count;
    stop = false;
    last_round = producers_done = 0;
    pthread_barrier_init(&barrier, NULL, count);

    pthread_t threads[MOST_THREADS];
    double start = now();
    for (long who = 0; who < count; who++) {
        if (pthread_create(&threads[who], NULL, run_body, (void *)who) != 0) {
            printf("crowd_variants: no thread for %s\n", name);
            exit(1);
        }
    }
    usleep(MICROSECONDS_A_ROW);
    stop = true;
    long operations = 0;
    for (long who = 0; who < count; who++) {
        void *done;
        pthread_join(threads[who], &done);
        operations += (long)done;
    }
    print_row(name, (now() - start) / operations);
    pthread_barrier_destroy(&barrier);
}

int main(int argc, char **argv)
{
    choose_rows(argc, argv);
    sem_init(&guard, 0, 1);
    sem_init(&empty, 0, SLOTS);
    sem_init(&full, 0, 0);
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++)
        for (int size = 0; size < 3; size++)
            measure(&rows[row], rows[row].crowds[size]);
    return 0;
}
