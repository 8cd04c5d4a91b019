/* Ignored signals, a thread's own signals, signal sets and alarm. */
#include "expect.h"

static volatile sig_atomic_t caught;

static void note_signal(int number)
{
    caught = number;
}

static void catch_with_details(int number, siginfo_t *details, void *context)
{
    (void)context;
    caught = details->si_signo == number && details->si_pid == getpid() ? -number : 0;
}

static void test_own_signals(void)
{
    EXPECT(signal(SIGUSR1, note_signal) == SIG_DFL);
    EXPECT(raise(SIGUSR1) == 0 && caught == SIGUSR1);
    caught = 0;
    EXPECT(kill(getpid(), SIGUSR1) == 0 && caught == SIGUSR1);
    caught = 0;
    EXPECT(pthread_kill(pthread_self(), SIGUSR1) == 0 && caught == SIGUSR1);
    EXPECT(signal(SIGUSR1, SIG_DFL) == note_signal);

    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_RESETHAND};
    action.sa_sigaction = catch_with_details;
    EXPECT_OK(sigaction(SIGUSR2, &action, NULL));
    EXPECT(raise(SIGUSR2) == 0 && caught == -SIGUSR2);
    EXPECT(sigaction(SIGUSR2, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
}

static void test_refusals(void)
{
    struct sigaction action = {.sa_handler = SIG_IGN};
    EXPECT_ERRNO(sigaction(SIGKILL, &action, NULL), EINVAL);
    EXPECT_ERRNO(sigaction(SIGSTOP, &action, NULL), EINVAL);
    EXPECT_ERRNO(sigaction(0, &action, NULL), EINVAL);
    EXPECT_ERRNO(sigaction(NSIG, NULL, &action), EINVAL);
    EXPECT_ERRNO(signal(-1, note_signal), EINVAL);
    EXPECT_ERRNO(raise(NSIG), EINVAL);
    EXPECT(sigaction(SIGKILL, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
}

ROUTINE(wait_for_post, sem_wait(argument))
ROUTINE(wait_for_ever, pause())

static void test_ignoring(void)
{
    sem_t *go = shared_memory(sizeof *go);
    sem_init(go, true, 0);
    EXPECT(signal(SIGTERM, SIG_IGN) == SIG_DFL);
    pid_t child = spawn(wait_for_post, go);
    EXPECT_OK(kill(child, SIGTERM));
    sem_post(go);
    EXPECT_EQUAL(reap(child), 0);

    EXPECT(signal(SIGTERM, SIG_DFL) == SIG_IGN);
    child = spawn(wait_for_ever, NULL);
    EXPECT_OK(kill(child, SIGTERM));
    EXPECT_EQUAL(reap(child), -SIGTERM);

    int ends[2];
    EXPECT(pipe(ends) == 0 && close(ends[0]) == 0);
    signal(SIGPIPE, SIG_IGN);
    EXPECT_ERRNO(write(ends[1], "x", 1), EPIPE);

    signal(SIGCHLD, SIG_IGN);
    spawn(wait_for_post, go);
    sem_post(go);
    EXPECT_ERRNO(wait(NULL), ECHILD);
    signal(SIGCHLD, SIG_DFL);
}

static void test_sets(void)
{
    sigset_t set;
    EXPECT(sigemptyset(&set) == 0 && sigaddset(&set, SIGINT) == 0);
    EXPECT(sigismember(&set, SIGINT) == 1 && sigismember(&set, SIGHUP) == 0);
    EXPECT(sigfillset(&set) == 0 && sigdelset(&set, SIGINT) == 0);
    EXPECT(sigismember(&set, SIGINT) == 0 && sigismember(&set, SIGHUP) == 1);
    EXPECT_ERRNO(sigaddset(&set, NSIG), EINVAL);
    EXPECT_ERRNO(sigismember(&set, -1), EINVAL);
}

ROUTINE(wait_for_alarm, (alarm(1), pause()))
ROUTINE(has_alarm, alarm(0) != 0)
ROUTINE(end_before_alarm, (alarm(3600), pthread_exit(NULL), 1))

static void test_alarm(void)
{
    EXPECT_EQUAL(alarm(3600), 0);
    EXPECT_EQUAL(reap(spawn(has_alarm, NULL)), false);
    unsigned left = alarm(0);
    EXPECT(left > 0 && left <= 3600);
    EXPECT_EQUAL(alarm(0), 0);
    EXPECT_EQUAL(reap(spawn(end_before_alarm, NULL)), 0);

    long before = now_on(CLOCK_MONOTONIC);
    EXPECT_EQUAL(reap(spawn(wait_for_alarm, NULL)), -SIGALRM);
    EXPECT(now_on(CLOCK_MONOTONIC) - before >= SECOND);
}

static void *take_own_signal(void *unused)
{
    siginfo_t info;
    sigset_t set = only(SIGWINCH);
    mask_signal(SIG_BLOCK, SIGWINCH);
    EXPECT(raise(SIGWINCH) == 0 && sigwaitinfo(&set, &info) == SIGWINCH);
    EXPECT_EQUAL(info.si_code, SI_USER);
    return unused;
}

int main(void)
{
    in_thread(take_own_signal, NULL);
    test_own_signals();
    test_refusals();
    test_ignoring();
    test_sets();
    test_alarm();
}
