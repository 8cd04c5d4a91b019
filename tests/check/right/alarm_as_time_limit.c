/* A distant alarm waits for the work to be done, yet rings for a loop that waits for it. */
// verdict: pass
// options: --schedules 150
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t has_rung;

static void give_up(int signal)
{
    _exit(signal);
}

static void note(int signal)
{
    has_rung = signal;
}

int main(void)
{
    signal(SIGALRM, give_up);
    alarm(60);
    for (int i = 0; i < 3; i++) {
        if (fork() == 0)
            return (int)sleep(1);
    }
    while (wait(NULL) > 0)
        continue;

    signal(SIGALRM, note);
    alarm(10);
    while (!has_rung)
        continue;
}
