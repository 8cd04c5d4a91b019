/* A distant alarm waits for the work to be done, yet rings for a loop that waits for it. */
// verdict: pass
// options: --schedules 150
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t has_rung;
static int ticks;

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
    for (ticks = 0; ticks < 100 && waitpid(-1, NULL, WNOHANG) < 0 && !has_rung;)
        ticks++; /* much of this repeats, but it is no spin */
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
