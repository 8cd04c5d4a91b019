// cpus: 1 4
// Deferred and asynchronous cancellation, cancellation points, and clean-up handlers.
#include "expect.h"

static sem_t semaphore;
static pthread_mutex_t mutex = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
static pthread_cond_t condvar = PTHREAD_COND_INITIALIZER;
static int ends[2];
static atomic_bool ready, requested;

static void note_letter(void *letter)
{
    note((long)letter);
}

static void unlock(void *unused)
{
    (void)unused;
    note(pthread_mutex_unlock(&mutex) == 0 ? 'u' : '!');
}

ROUTINE(in_sleep, sleep(1000))
ROUTINE(in_semaphore, sem_wait(&semaphore))
ROUTINE(in_read, read(ends[0], &argument, 1))
ROUTINE(in_stdio, getchar())
ROUTINE(in_join, pthread_join((pthread_t)argument, NULL))
ROUTINE(in_wait, wait(NULL))

static void *in_condvar(void *unused)
{
    pthread_mutex_lock(&mutex);
    pthread_cleanup_push(unlock, NULL);
    pthread_cond_wait(&condvar, &mutex);
    pthread_cleanup_pop(false);
    return unused;
}

static void test_points(void)
{
    pthread_t sleeper = start_blocked(in_sleep, NULL);
    expect_cancelled(start_blocked(in_join, (void *)sleeper));
    expect_cancelled(sleeper); /* it can still be joined */
    expect_cancelled(start_blocked(in_semaphore, NULL));
    expect_cancelled(start_blocked(in_condvar, NULL));
    expect_events("u");

    EXPECT_OK(pipe(ends));
    expect_cancelled(start_blocked(in_read, NULL));
    dup2(ends[0], STDIN_FILENO);
    expect_cancelled(start_blocked(in_stdio, NULL));
    EXPECT(write(ends[1], "x", 1) == 1 && getchar() == 'x');

    pid_t child = spawn(in_sleep, NULL);
    expect_cancelled(start_blocked(in_wait, NULL));
    kill(child, SIGKILL);
    reap(child);
}

static void *put_off(void *unused)
{
    int old;
    pthread_cleanup_push(note_letter, (void *)'d');
    pthread_cleanup_push(note_letter, (void *)'c');
    EXPECT_OK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &old));
    EXPECT_EQUAL(old, PTHREAD_CANCEL_ENABLE);
    ready = true;
    WAIT_UNTIL(requested);
    pthread_testcancel();
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &old);

    /* None of these is a cancellation point. */
    pthread_mutex_lock(&mutex);
    pthread_mutex_unlock(&mutex);
    sem_trywait(&semaphore);
    pthread_cleanup_push(note_letter, (void *)'!');
    pthread_cleanup_pop(false);
    pthread_cleanup_push(note_letter, (void *)'b');
    note(old == PTHREAD_CANCEL_DISABLE ? 'a' : '!');
    pthread_cleanup_pop(true);

    sem_post(&semaphore);
    sem_wait(&semaphore); /* one, even though it need not wait */
    pthread_cleanup_pop(false);
    pthread_cleanup_pop(false);
    return unused;
}

static void test_deferred(void)
{
    pthread_t thread = start(put_off, NULL);
    WAIT_UNTIL(ready);
    EXPECT_OK(pthread_cancel(thread));
    requested = true;
    EXPECT_EQUAL(finish(thread), PTHREAD_CANCELED);
    expect_events("abcd");
    EXPECT_OK(sem_trywait(&semaphore));
}

static void *asynchronously(void *lock)
{
    pthread_cleanup_push(note_letter, (void *)'a');
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL); // NOLINT(cert-pos47-c)
    if (lock)
        pthread_mutex_lock(lock);
    for (ready = true; ready;)
        continue;
    pthread_cleanup_pop(false);
    return NULL;
}

static void test_asynchronous(void)
{
    ready = false;
    pthread_t spinner = start(asynchronously, NULL);
    WAIT_UNTIL(ready);
    expect_cancelled(spinner);

    pthread_mutex_lock(&mutex);
    expect_cancelled(start_blocked(asynchronously, &mutex));
    EXPECT_OK(pthread_mutex_unlock(&mutex));
    expect_events("aa");
}

int main(void)
{
    sem_init(&semaphore, 0, 0);
    EXPECT_EQUAL(pthread_setcancelstate(999, NULL), EINVAL);
    EXPECT_EQUAL(pthread_setcanceltype(999, NULL), EINVAL);
    test_points();
    test_deferred();
    test_asynchronous();
}
