// cpus: 1
// options: -I lib --timeout 30
// report: and \d+ more threads
/* A report stops other work, so its cost must not follow the square of the number of
 * threads. Here is a deadlock in a line of four thousand joins. */
#include "../support/survival.h"

enum { THREADS = 4000 };

/* It touches no stack. The argument is the thread to join. */
__attribute__((naked)) static void join_for_ever(void)
{
    __asm__("mov $-1, %%rsi; mov %0, %%eax; syscall" : : "i"(SYS_thread_join));
}

static void *line_up(void *unused)
{
    static struct thread_block block;
    struct thread_start start = {.entry = (user_address)join_for_ever,
                                 .argument = getpid(),
                                 .block = (user_address)&block,
                                 .inherit = true};
    for (int i = 0; i < THREADS; i++)
        EXPECT((long)(start.argument = system_call(SYS_thread_create, &start)) > 0);
    system_call(SYS_sleep, DEADLINE_NEVER);
    return unused;
}

int main(void)
{
    EXPECT_EQUAL(reap(spawn_in_job(0, line_up, NULL)), -SIGKILL);
}
