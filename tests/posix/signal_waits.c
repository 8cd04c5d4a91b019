/* What a handler does to each kind of wait: EINTR, a restart, or nothing. And the timers. */
// cpus: 1 4
#include "expect.h"

#include <mqueue.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/time.h>

static atomic_int calls;
static sem_t semaphore;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t condvar = PTHREAD_COND_INITIALIZER;
static pthread_barrier_t barrier;
static int ends[2], set, messages;
static mqd_t queue;
static bool is_ready;
static char byte;

static void count_call(int number)
{
    (void)number;
    calls++;
}

static void count(int number, int flags)
{
    calls = 0;
    EXPECT_OK(sigaction(number, &((struct sigaction){.sa_handler = count_call, .sa_flags = flags}),
                        NULL));
}

#define WAIT(name, call) ROUTINE(name, (call) < 0 ? errno : 0)

WAIT(wait_on_semaphore, sem_wait(&semaphore))
WAIT(read_pipe, read(ends[0], &byte, 1))
WAIT(receive_from_queue, mq_receive(queue, &byte, 1, NULL))
WAIT(read_stream, fgetc(argument))
WAIT(operate, semop(set, &(struct sembuf){0, -1, 0}, 1))
WAIT(receive_message, msgrcv(messages, &(long){0}, 0, 0, 0))
WAIT(just_pause, pause())
WAIT(sleep_long, nanosleep(&(struct timespec){3600, 0}, argument))
ROUTINE(lock_mutex, pthread_mutex_lock(&mutex) || pthread_mutex_unlock(&mutex))
ROUTINE(meet, pthread_barrier_wait(&barrier) == EINTR)

static void *wait_until_ready(void *unused)
{
    pthread_mutex_lock(&mutex);
    while (!is_ready)
        EXPECT_OK(pthread_cond_wait(&condvar, &mutex));
    EXPECT_OK(pthread_mutex_unlock(&mutex));
    return unused;
}

/* Returns once the handler has run in a thread that was blocked. */
static pthread_t interrupt(int flags, thread_routine *routine, void *argument)
{
    count(SIGUSR1, flags);
    pthread_t thread = start_blocked(routine, argument);
    EXPECT_OK(pthread_kill(thread, SIGUSR1));
    WAIT_UNTIL(calls == 1);
    return thread;
}

static void test_waits_that_may_restart(void)
{
    FILE *stream = fdopen(ends[0], "r");
    thread_routine *const waits[] = {wait_on_semaphore, read_pipe, receive_from_queue, read_stream};
    for (int i = 0; i < 4; i++) {
        EXPECT_EQUAL(finish(interrupt(0, waits[i], stream)), EINTR);
        clearerr(stream);
        pthread_t thread = interrupt(SA_RESTART, waits[i], stream);
        EXPECT(waits[i] == wait_on_semaphore    ? sem_post(&semaphore) == 0
               : waits[i] == receive_from_queue ? mq_send(queue, "x", 1, 0) == 0
                                                : write(ends[1], "x", 1) == 1);
        EXPECT_OK(finish(thread));
    }
}

static void test_waits_that_never_restart(void)
{
    struct timespec left = {0};
    thread_routine *const waits[] = {operate, receive_message, just_pause, sleep_long};
    for (int i = 0; i < 4; i++)
        EXPECT_EQUAL(finish(interrupt(SA_RESTART, waits[i], &left)), EINTR);
    EXPECT(left.tv_sec > 3000 && left.tv_sec <= 3600);
}

static void test_waits_that_go_on(void)
{
    pthread_mutex_lock(&mutex);
    pthread_t thread = interrupt(0, lock_mutex, NULL);
    pthread_mutex_unlock(&mutex);
    EXPECT_OK(finish(thread));

    pthread_barrier_init(&barrier, NULL, 2);
    thread = interrupt(0, meet, NULL);
    pthread_barrier_wait(&barrier);
    EXPECT_OK(finish(thread));

    /* The handler runs though the waiter cannot get its mutex back. */
    count(SIGUSR1, 0);
    thread = start_blocked(wait_until_ready, NULL);
    pthread_mutex_lock(&mutex);
    pthread_kill(thread, SIGUSR1);
    WAIT_UNTIL(calls == 1);
    is_ready = true;
    pthread_cond_signal(&condvar);
    pthread_mutex_unlock(&mutex);
    finish(thread);
}

static void *wait_for_signal(void *unused)
{
    (void)unused;
    int number;
    sigset_t wanted = only(SIGUSR2);
    EXPECT_OK(sigwait(&wanted, &number));
    return (void *)(long)number;
}

static void test_waiting_for_signals(void)
{
    sigset_t none, mask;
    sigemptyset(&none);
    count(SIGUSR2, 0);
    mask_signal(SIG_BLOCK, SIGUSR2);
    raise(SIGUSR2);
    EXPECT_ERRNO(sigsuspend(&none), EINTR);
    EXPECT(calls == 1 && sigprocmask(0, NULL, &mask) == 0 && sigismember(&mask, SIGUSR2));

    pthread_t thread = interrupt(0, wait_for_signal, NULL);
    kill(getpid(), SIGUSR2);
    EXPECT(finish(thread) == SIGUSR2 && calls == 1);
    expect_cancelled(start_blocked(wait_for_signal, NULL));
}

static void post(union sigval value)
{
    sem_post(value.sival_ptr);
}

static void test_timers(void)
{
    struct itimerval often = {{0, 1000}, {0, 1000}}, off = {0}, old;
    count(SIGALRM, SA_RESTART);
    long before = now_on(CLOCK_MONOTONIC);
    EXPECT_OK(setitimer(ITIMER_REAL, &often, NULL));
    WAIT_UNTIL(calls >= 5);
    EXPECT(setitimer(ITIMER_REAL, &off, &old) == 0 && old.it_interval.tv_usec == 1000);
    EXPECT(now_on(CLOCK_MONOTONIC) - before >= 5L * MILLISECOND);
    EXPECT(getitimer(ITIMER_REAL, &old) == 0 && !timerisset(&old.it_value));
    often.it_value.tv_usec = 1000000;
    EXPECT_ERRNO(setitimer(ITIMER_REAL, &often, NULL), EINVAL);

    count(SIGPROF, 0);
    EXPECT_OK(setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {0, 1000}}, NULL));
    while (calls == 0)
        continue;
    count(SIGVTALRM, 0);
    EXPECT_OK(setitimer(ITIMER_VIRTUAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL));
    while (calls < 3)
        continue;
    EXPECT_OK(setitimer(ITIMER_VIRTUAL, &off, NULL));

    timer_t timer;
    siginfo_t info;
    sigset_t wanted = only(SIGUSR2);
    struct itimerspec soon = {.it_value = from_now(CLOCK_REALTIME, 1)};
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR2};
    event.sigev_value.sival_ptr = &semaphore;
    EXPECT(timer_create(CLOCK_REALTIME, &event, &timer) == 0 &&
           timer_settime(timer, TIMER_ABSTIME, &soon, NULL) == 0);
    EXPECT(sigwaitinfo(&wanted, &info) == SIGUSR2 && info.si_code == SI_TIMER &&
           info.si_value.sival_ptr == &semaphore);
    EXPECT_OK(timer_delete(timer));

    event.sigev_notify = SIGEV_THREAD;
    event.sigev_notify_function = post;
    soon.it_value = soon.it_interval = (struct timespec){0, MILLISECOND};
    EXPECT(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0 &&
           timer_settime(timer, 0, &soon, NULL) == 0);
    EXPECT(sem_wait(&semaphore) == 0 && sem_wait(&semaphore) == 0 && timer_delete(timer) == 0);
}

int main(void)
{
    char name[32];
    snprintf(name, sizeof name, "/signal-waits-%d", getpid());
    queue =
        mq_open(name, O_CREAT | O_RDWR, 0600, &(struct mq_attr){.mq_maxmsg = 1, .mq_msgsize = 1});
    set = semget(IPC_PRIVATE, 1, 0600);
    messages = msgget(IPC_PRIVATE, 0600);
    EXPECT(mq_unlink(name) == 0 && pipe(ends) == 0 && sem_init(&semaphore, false, 0) == 0);
    test_waits_that_never_restart();
    EXPECT(semctl(set, 0, IPC_RMID) == 0 && msgctl(messages, IPC_RMID, NULL) == 0);
    test_waits_that_may_restart();
    test_waits_that_go_on();
    test_waiting_for_signals();
    test_timers();
}
