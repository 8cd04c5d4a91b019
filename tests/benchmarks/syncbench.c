/* Costs of the basic process and synchronization operations.
 *
 * Plain POSIX, so that one source runs on this kernel and on a Linux guest.
 * Prints "NAME NANOSECONDS" per operation: the median of five rounds.
 */
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rows.h"

enum { ROUNDS = 5, SLOTS = 10, WORKERS = 4, SEATS = 5 };

static struct shared {
    sem_t ping, pong, empty, full, mutex, chopstick[SEATS];
    long slot[SLOTS], in, out, sum, meals[SEATS];
} * shared;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static long counter, turn, repeats;

static void require(int holds, const char *what)
{
    if (!holds) {
        printf("syncbench: failed: %s\n", what);
        exit(1);
    }
}

static void spawn(void (*body)(long), long argument)
{
    pid_t child = fork();
    require(child >= 0, "fork");
    if (child == 0) {
        body(argument);
        _exit(0);
    }
}

static void reap(int children)
{
    for (int status; children > 0; children--)
        require(wait(&status) > 0 && status == 0, "child status");
}

static void in_threads(int count, void *(*body)(void *))
{
    pthread_t thread[WORKERS];
    for (long i = 0; i < count; i++)
        require(pthread_create(&thread[i], NULL, body, (void *)i) == 0, "pthread_create");
    for (int i = 0; i < count; i++)
        pthread_join(thread[i], NULL);
}

static void system_call(void)
{
    for (long i = 0; i < repeats; i++)
        getppid();
}

static void mutex_free(void)
{
    for (long i = 0; i < repeats; i++) {
        pthread_mutex_lock(&lock);
        pthread_mutex_unlock(&lock);
    }
}

static void semaphore_free(void)
{
    for (long i = 0; i < repeats; i++) {
        sem_wait(&shared->mutex);
        sem_post(&shared->mutex);
    }
}

static void *increment(void *unused)
{
    for (long i = 0; i < repeats / WORKERS; i++) {
        pthread_mutex_lock(&lock);
        counter++;
        pthread_mutex_unlock(&lock);
    }
    return unused;
}

static void mutex_contended(void)
{
    counter = 0;
    in_threads(WORKERS, increment);
    require(counter == repeats, "counter");
}

static void *take_turns(void *me)
{
    pthread_mutex_lock(&lock);
    for (long i = 0; i < repeats; i++) {
        while (turn != (long)me)
            pthread_cond_wait(&changed, &lock);
        turn = !turn;
        pthread_cond_signal(&changed);
    }
    pthread_mutex_unlock(&lock);
    return NULL;
}

static void condvar_round_trip(void)
{
    in_threads(2, take_turns);
}

static void answer(long count)
{
    while (count-- > 0) {
        sem_wait(&shared->ping);
        sem_post(&shared->pong);
    }
}

static void semaphore_round_trip(void)
{
    spawn(answer, repeats);
    for (long i = 0; i < repeats; i++) {
        sem_post(&shared->ping);
        sem_wait(&shared->pong);
    }
    reap(1);
}

static void pipe_round_trip(void)
{
    int there[2], back[2];
    char byte = 0;
    require(pipe(there) == 0 && pipe(back) == 0, "pipe");
    pid_t child = fork();
    require(child >= 0, "fork");
    for (long i = 0; i < repeats; i++) {
        if (child == 0)
            require(read(there[0], &byte, 1) == 1 && write(back[1], &byte, 1) == 1, "echo");
        else
            require(write(there[1], &byte, 1) == 1 && read(back[0], &byte, 1) == 1, "send");
    }
    if (child == 0)
        _exit(0);
    reap(1);
    for (int end = 0; end < 2; end++) {
        close(there[end]);
        close(back[end]);
    }
}

static void produce(long count)
{
    for (long item = 1; item <= count; item++) {
        sem_wait(&shared->empty);
        sem_wait(&shared->mutex);
        shared->slot[shared->in++ % SLOTS] = item;
        sem_post(&shared->mutex);
        sem_post(&shared->full);
    }
}

static void consume(long count)
{
    while (count-- > 0) {
        sem_wait(&shared->full);
        sem_wait(&shared->mutex);
        shared->sum += shared->slot[shared->out++ % SLOTS];
        sem_post(&shared->mutex);
        sem_post(&shared->empty);
    }
}

static void bounded_buffer(void)
{
    long each = repeats / 2;
    shared->sum = 0;
    for (int i = 0; i < 2; i++) {
        spawn(produce, each);
        spawn(consume, each);
    }
    reap(4);
    require(shared->sum == each * (each + 1), "sum of items");
}

static void dine(long seat)
{
    sem_t *left = &shared->chopstick[seat], *right = &shared->chopstick[(seat + 1) % SEATS];
    for (shared->meals[seat] = 0; shared->meals[seat] < repeats / SEATS;) {
        sem_wait(seat % 2 ? left : right);
        sem_wait(seat % 2 ? right : left);
        shared->meals[seat]++;
        sched_yield();
        sem_post(left);
        sem_post(right);
    }
}

static void philosophers(void)
{
    for (long seat = 0; seat < SEATS; seat++)
        spawn(dine, seat);
    reap(SEATS);
    for (int seat = 0; seat < SEATS; seat++)
        require(shared->meals[seat] == repeats / SEATS, "meals");
}

static void *idle_thread(void *unused)
{
    return unused;
}
static void idle_process(long unused)
{
    (void)unused;
}

static void thread_create_join(void)
{
    for (long i = 0; i < repeats; i++)
        in_threads(1, idle_thread);
}

static void fork_wait(void)
{
    for (long i = 0; i < repeats; i++) {
        spawn(idle_process, 0);
        reap(1);
    }
}

static int by_value(const void *a, const void *b)
{
    long x = *(const long *)a, y = *(const long *)b;
    return (x > y) - (x < y);
}

static void measure(const char *name, void (*operation)(void), long count)
{
    if (!is_wanted(name))
        return;
    long cost[ROUNDS];
    repeats = count;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        operation();
        cost[round] = (long)(now() - start) / count;
    }
    qsort(cost, ROUNDS, sizeof cost[0], by_value);
    int middle = ROUNDS / 2;
    print_row(name, (double)cost[middle]);
}

#define MEASURE(operation, count) measure(#operation, operation, count)

int main(int argc, char **argv)
{
    choose_rows(argc, argv);
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    require(shared != MAP_FAILED, "mmap");
    sem_init(&shared->ping, 1, 0);
    sem_init(&shared->pong, 1, 0);
    sem_init(&shared->empty, 1, SLOTS);
    sem_init(&shared->full, 1, 0);
    sem_init(&shared->mutex, 1, 1);
    for (int seat = 0; seat < SEATS; seat++)
        sem_init(&shared->chopstick[seat], 1, 1);

    in_threads(1, idle_thread); /* glibc skips atomic instructions until a second thread has run */
    MEASURE(thread_create_join, 300);
    MEASURE(fork_wait, 100);
    MEASURE(system_call, 100000);
    MEASURE(mutex_free, 400000);
    MEASURE(semaphore_free, 400000);
    MEASURE(mutex_contended, 200000);
    MEASURE(condvar_round_trip, 3000);
    MEASURE(semaphore_round_trip, 3000);
    MEASURE(pipe_round_trip, 3000);
    MEASURE(bounded_buffer, 10000);
    MEASURE(philosophers, 5000);
    return 0;
}
