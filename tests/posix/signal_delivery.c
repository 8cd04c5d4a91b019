/* Handlers that interrupt a thread: masks, flags, queueing, faults, and what they must not spoil.
 */
// cpus: 1 4
#include "expect.h"

#include <setjmp.h>

static volatile sig_atomic_t calls, last_thread;
static siginfo_t last_info;

static void count_call(int number, siginfo_t *info, void *context)
{
    (void)number, (void)context;
    last_info = *info;
    last_thread = gettid();
    calls++;
}

static void count(int number, int flags)
{
    calls = 0;
    struct sigaction action = {.sa_sigaction = count_call, .sa_flags = SA_SIGINFO | flags};
    EXPECT_OK(sigaction(number, &action, NULL));
}

static bool is_pending(int number)
{
    sigset_t pending;
    EXPECT_OK(sigpending(&pending));
    return sigismember(&pending, number);
}

static bool is_masked(int number)
{
    sigset_t mask;
    EXPECT_OK(sigprocmask(SIG_BLOCK, NULL, &mask));
    return sigismember(&mask, number);
}

ROUTINE(inherits_only_the_mask, is_masked(SIGUSR1) && !is_pending(SIGUSR1))

static void test_ordinary_signals_merge(void)
{
    count(SIGUSR1, 0);
    mask_signal(SIG_BLOCK, SIGUSR1);
    EXPECT(raise(SIGUSR1) == 0 && raise(SIGUSR1) == 0);
    EXPECT(calls == 0 && is_pending(SIGUSR1));
    EXPECT(reap(spawn(inherits_only_the_mask, NULL)) && in_thread(inherits_only_the_mask, NULL));
    mask_signal(SIG_UNBLOCK, SIGUSR1);
    EXPECT(calls == 1 && !is_pending(SIGUSR1));

    mask_signal(SIG_BLOCK, SIGUSR1);
    raise(SIGUSR1);
    signal(SIGUSR1, SIG_IGN);
    EXPECT(!is_pending(SIGUSR1));
    mask_signal(SIG_UNBLOCK, SIGUSR1);
    mask_signal(SIG_BLOCK, SIGKILL);
    EXPECT(!is_masked(SIGKILL));
}

static void test_real_time_signals_queue(void)
{
    sigset_t both = only(SIGRTMIN);
    sigaddset(&both, SIGRTMIN + 1);
    sigprocmask(SIG_BLOCK, &both, NULL);
    EXPECT_OK(sigqueue(getpid(), SIGRTMIN + 1, (union sigval){.sival_int = 3}));
    EXPECT_OK(sigqueue(getpid(), SIGRTMIN, (union sigval){.sival_int = 1}));
    EXPECT_OK(sigqueue(getpid(), SIGRTMIN, (union sigval){.sival_int = 2}));
    for (int value = 1; value <= 3; value++) {
        siginfo_t info;
        EXPECT_EQUAL(sigwaitinfo(&both, &info), SIGRTMIN + (value == 3));
        EXPECT(info.si_value.sival_int == value && info.si_code == SI_QUEUE &&
               info.si_pid == getpid());
    }
    EXPECT_ERRNO(sigtimedwait(&both, NULL, &(struct timespec){0, MILLISECOND}), EAGAIN);
}

static void note_nesting(int number)
{
    note('(');
    if (number == SIGUSR1 && calls++ == 0) {
        raise(SIGUSR2);
        raise(SIGUSR1);
    }
    note(number == SIGUSR1 ? '1' : '2');
}

static void expect_nesting(int flags, int also_blocked, const char *order)
{
    struct sigaction action = {
        .sa_handler = note_nesting, .sa_flags = flags, .sa_mask = only(also_blocked)};
    EXPECT(sigaction(SIGUSR1, &action, NULL) == 0 && signal(SIGUSR2, note_nesting) != SIG_ERR);
    calls = 0;
    raise(SIGUSR1);
    expect_events(order);
}

static void test_nesting(void)
{
    expect_nesting(0, SIGHUP, "((21(1");
    expect_nesting(0, SIGUSR2, "(1(1(2");
    expect_nesting(SA_NODEFER, SIGHUP, "((2(11");
}

static volatile double scratch = 3;

static void spoil_registers(int number)
{
    char text[40];
    // NOLINTNEXTLINE: unsafe on purpose
    snprintf(text, sizeof text, "%f %Lf", scratch * number, (long double)scratch / number);
    calls++;
}

/* It makes no system call, so each signal finds it in the middle of its arithmetic. */
static void *compute(void *stop)
{
    double halves = 0;
    long rounds = 0;
    for (; !*(atomic_int *)stop; rounds++)
        halves += 0.5;
    return (void *)(long)(halves * 2 == (double)rounds);
}

static void test_registers_survive(void)
{
    atomic_int stop = false;
    calls = 0;
    signal(SIGUSR1, spoil_registers);
    pthread_t thread = start(compute, &stop);
    for (int sent = 1; sent <= 20; sent++) {
        EXPECT_OK(pthread_kill(thread, SIGUSR1));
        WAIT_UNTIL(calls == sent);
    }
    stop = true;
    EXPECT(finish(thread));
}

static void *take_it(void *unused)
{
    (void)unused;
    mask_signal(SIG_UNBLOCK, SIGUSR1);
    WAIT_UNTIL(calls > 0);
    return (void *)(long)gettid();
}

static void test_any_willing_thread_takes_it(void)
{
    count(SIGUSR1, 0);
    mask_signal(SIG_BLOCK, SIGUSR1);
    pthread_t thread = start(take_it, NULL);
    EXPECT_OK(kill(getpid(), SIGUSR1));
    long taker = finish(thread);
    EXPECT_EQUAL(last_thread, taker);
    mask_signal(SIG_UNBLOCK, SIGUSR1);
}

ROUTINE(die_when_unblocked, (mask_signal(SIG_BLOCK, SIGTERM), raise(SIGTERM), *(int *)argument = 1,
                             mask_signal(SIG_UNBLOCK, SIGTERM), 0))
ROUTINE(exit_with_seven, 7)
ROUTINE(wait_for_ever, pause())

static void test_children(void)
{
    int *survived = shared_memory(sizeof *survived), status;
    EXPECT(reap(spawn(die_when_unblocked, survived)) == -SIGTERM && *survived);

    count(SIGCHLD, SA_RESTART);
    pid_t child = spawn(exit_with_seven, NULL);
    WAIT_UNTIL(calls == 1);
    EXPECT(last_info.si_pid == child && last_info.si_code == CLD_EXITED &&
           last_info.si_status == 7);
    EXPECT_EQUAL(reap(child), 7);

    child = spawn(wait_for_ever, NULL);
    kill(child, SIGSTOP);
    EXPECT(waitpid(child, &status, WUNTRACED) == child && WIFSTOPPED(status) &&
           !WIFSIGNALED(status));
    WAIT_UNTIL(calls == 2);
    EXPECT(WSTOPSIG(status) == SIGSTOP && last_info.si_code == CLD_STOPPED);
    kill(child, SIGCONT);
    EXPECT(waitpid(child, &status, WCONTINUED) == child && WIFCONTINUED(status));
    kill(child, SIGTERM);
    siginfo_t info;
    EXPECT(waitid(P_PID, child, &info, WEXITED) == 0 && info.si_code == CLD_KILLED &&
           info.si_status == SIGTERM);
    signal(SIGCHLD, SIG_DFL);
}

static void test_groups(void)
{
    pid_t leader = spawn(wait_for_ever, NULL), member = spawn(wait_for_ever, NULL);
    pid_t outsider = spawn(wait_for_ever, NULL);
    EXPECT(setpgid(leader, 0) == 0 && setpgid(member, leader) == 0);
    EXPECT(getpgid(member) == leader && getpgid(outsider) == getpgrp());
    EXPECT_OK(killpg(leader, SIGTERM));
    EXPECT(reap(leader) == -SIGTERM && reap(member) == -SIGTERM);
    kill(outsider, SIGKILL);
    EXPECT_EQUAL(reap(outsider), -SIGKILL);
}

static sigjmp_buf escape;
static char spare_stack[65536];

static void escape_from_fault(int number, siginfo_t *info, void *context)
{
    char local;
    count_call(number, info, context);
    siglongjmp(escape, 1 + (&local > spare_stack && &local < spare_stack + sizeof spare_stack));
}

static void test_faults(void)
{
    struct sigaction action = {.sa_sigaction = escape_from_fault,
                               .sa_flags = SA_SIGINFO | SA_ONSTACK};
    volatile char *forbidden = mmap(NULL, 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT_OK(sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL));
    EXPECT_OK(sigaction(SIGSEGV, &action, NULL));
    int how = sigsetjmp(escape, true);
    if (how == 0)
        *forbidden = 1;
    EXPECT(how == 2 && last_info.si_addr == forbidden && last_info.si_code == SEGV_ACCERR);
    EXPECT(!is_masked(SIGSEGV));
    signal(SIGSEGV, SIG_DFL);
}

ROUTINE(abort_with_handler, (signal(SIGABRT, _exit), abort(), 0))

int main(void)
{
    test_ordinary_signals_merge();
    test_real_time_signals_queue();
    test_nesting();
    test_registers_survive();
    test_any_willing_thread_takes_it();
    test_children();
    test_groups();
    test_faults();
    EXPECT_EQUAL(reap(spawn(abort_with_handler, NULL)), SIGABRT);
}
