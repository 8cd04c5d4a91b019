// cpus: 1 4
// options: -I lib
// output: \A(replaced\n){2}\Z
/* A kill, an exit, an exec and a crash each end every thread, whether it runs or waits. */
#include "../support/waits.h"

#include <baton/mailbox.h>

enum ending { BY_KILL, BY_EXIT, BY_EXEC, BY_TWO_EXECS, BY_CRASH, ENDING_COUNT };

static const int statuses[ENDING_COUNT] = {-SIGKILL, 5, 0, 0, -SIGSEGV};
static atomic_bool *ready;

static _Noreturn void *spin(void *unused)
{
    for (;;)
        (void)unused;
}

ROUTINE(do_nothing, 0)

static _Noreturn void *breed(void *unused)
{
    for (;;)
        in_thread(do_nothing, unused);
}

static _Noreturn void *remap(void *unused)
{
    (void)unused;
    for (;;)
        munmap(private_memory(PAGE, READ_WRITE, 0), PAGE);
}

ROUTINE(wait_for_child, wait(NULL))
ROUTINE(replace, execl("echo", "echo", "replaced", NULL))

/* The child ends when its parent has ended, and so closed the pipe. */
static void start_child(void)
{
    int ends[2];
    char byte;
    EXPECT_OK(pipe(ends));
    if (fork() == 0) {
        close(ends[1]);
        _exit((int)read(ends[0], &byte, 1));
    }
    start_blocked(wait_for_child, NULL);
}

static void *live_and_end(void *argument)
{
    enum ending ending = (enum ending)(long)argument;
    start_child();
    start_waiters(WAIT_COUNT);
    start(breed, NULL);
    start(remap, NULL);
    start(spin, NULL);
    *ready = true;
    if (ending == BY_EXIT)
        _exit(5);
    if (ending == BY_TWO_EXECS)
        start(replace, NULL);
    if (ending == BY_EXEC || ending == BY_TWO_EXECS)
        replace(NULL);
    if (ending == BY_CRASH)
        *(volatile int *)KERNEL_ADDRESS = 0;
    return spin(NULL);
}

int main(void)
{
    ready = shared_memory(sizeof *ready);
    struct system_info before = starting_counts();
    for (long ending = 0; ending < ENDING_COUNT; ending++) {
        *ready = false;
        pid_t child = spawn_in_job(0, live_and_end, (void *)ending);
        WAIT_UNTIL(*ready);
        if (ending == BY_KILL)
            EXPECT_OK(kill(child, SIGKILL));
        EXPECT_EQUAL(reap(child), statuses[ending]);
        for (baton_message_t message; baton_process_tryreceive(&message) == 0;)
            continue;
        expect_no_leak(before);
    }
}
