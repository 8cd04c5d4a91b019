// cpus: 1 2
// <ucontext.h>: coroutines, threads that a timer preempts, and the context that a handler is given.
#include "expect.h"

#include <sys/time.h>
#include <ucontext.h>

enum { STACK_SIZE = 64 * 1024, SWITCHES = 20 };

static ucontext_t home, contexts[2];

static ucontext_t *prepare(int which, ucontext_t *link)
{
    static char stacks[2][STACK_SIZE];
    EXPECT_OK(getcontext(&contexts[which]));
    contexts[which].uc_stack = (stack_t){.ss_sp = stacks[which], .ss_size = STACK_SIZE - 3};
    contexts[which].uc_link = link;
    return &contexts[which];
}

static bool is_masked(int number)
{
    sigset_t mask;
    EXPECT_OK(pthread_sigmask(SIG_BLOCK, NULL, &mask));
    return sigismember(&mask, number);
}

static void spell(int a, int b, int c, int d, int e, int f, int g, int h, int i)
{
    char text[16];
    EXPECT_EQUAL((long)__builtin_frame_address(0) % 16, 0);
    snprintf(text, sizeof text, "%d%d%d%d%d%d%d%d%d", a, b, c, d, e, f, g, h, i);
    EXPECT(strcmp(text, "123456789") == 0 && is_masked(SIGUSR1));
    note('a');
    EXPECT_OK(swapcontext(&contexts[0], &home));
    EXPECT(is_masked(SIGUSR1));
    note('c');
}

static void test_coroutine(void)
{
    sigaddset(&prepare(0, &home)->uc_sigmask, SIGUSR1);
    makecontext(&contexts[0], (void (*)(void))spell, 9, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    EXPECT_OK(swapcontext(&home, &contexts[0]));
    EXPECT(!is_masked(SIGUSR1));
    note('b');
    EXPECT_OK(swapcontext(&home, &contexts[0]));
    expect_events("abc");

    static volatile int passes;
    EXPECT_OK(getcontext(&home));
    if (++passes < 3)
        setcontext(&home);
    EXPECT_EQUAL(passes, 3);
}

static void do_nothing(void)
{
}

static void *end_without_link(void *unused)
{
    makecontext(prepare(0, NULL), do_nothing, 0);
    setcontext(&contexts[0]);
    return (char *)unused + 1;
}

static volatile int running, switches;
static volatile long counts[2];

static void preempt(int number)
{
    (void)number;
    int old = running;
    running = !old;
    bool is_done = ++switches >= SWITCHES && counts[0] > 0 && counts[1] > 0;
    swapcontext(&contexts[old], is_done ? &home : &contexts[!old]);
}

static void count(int which)
{
    mask_signal(SIG_UNBLOCK, SIGALRM);
    for (double sum = 0;; sum += which + 1)
        EXPECT(sum == (double)counts[which]++ * (which + 1));
}

static void test_preemption(void)
{
    mask_signal(SIG_BLOCK, SIGALRM);
    EXPECT_OK(sigaction(SIGALRM, &(struct sigaction){.sa_handler = preempt}, NULL));
    for (int i = 0; i < 2; i++)
        makecontext(prepare(i, NULL), (void (*)(void))count, 1, i);
    EXPECT_OK(setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL));
    EXPECT_OK(swapcontext(&home, &contexts[0]));
    EXPECT_OK(setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL));
    EXPECT(switches >= SWITCHES);
}

#ifdef __x86_64__
static void skip_instruction(int number, siginfo_t *info, void *pointer)
{
    ucontext_t *context = pointer;
    greg_t *registers = context->uc_mcontext.gregs;
    EXPECT(info->si_signo == number && !sigismember(&context->uc_sigmask, number));
    EXPECT_OK(memcmp((void *)registers[REG_RIP], "\x0f\x0b", 2)); /* ud2 */
    registers[REG_RIP] += 2;
    registers[REG_RAX] = registers[REG_RDI] + registers[REG_RSI];
    sigaddset(&context->uc_sigmask, SIGUSR2);
}

static void test_handler_changes_registers(void)
{
    struct sigaction action = {.sa_sigaction = skip_instruction, .sa_flags = SA_SIGINFO};
    EXPECT_OK(sigaction(SIGILL, &action, NULL));
    long sum;
    __asm__ volatile("ud2" : "=a"(sum) : "D"(40L), "S"(2L) : "memory");
    EXPECT(sum == 42 && is_masked(SIGUSR2));
}
#endif

int main(void)
{
    test_coroutine();
    EXPECT_EQUAL(reap(spawn(end_without_link, NULL)), 0);
    test_preemption();
#ifdef __x86_64__
    test_handler_changes_registers();
#endif
}
