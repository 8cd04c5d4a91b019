/* A signal's handler runs while a stream's call waits, however long the wait would be. */
#include "scratch.h"

static atomic_int handled;

static void count(int signal)
{
    (void)signal;
    handled++;
}

ROUTINE(opens, fopen("fifo", "r") == NULL ? errno : 0)
ROUTINE(reopens, freopen("fifo", "r", argument) == NULL ? errno : 0)
ROUTINE(reads, fgetc(argument) == EOF ? errno : 0)
ROUTINE(closes, pclose(argument))

static pthread_t interrupt(thread_routine *routine, void *argument)
{
    int before = handled;
    pthread_t thread = start_blocked(routine, argument);
    EXPECT_OK(pthread_kill(thread, SIGUSR1));
    WAIT_UNTIL(handled > before);
    return thread;
}

int main(void)
{
    enter_scratch();
    EXPECT_OK(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = count}, NULL));
    EXPECT_OK(mkfifo("fifo", 0600));
    EXPECT_EQUAL(finish(interrupt(opens, NULL)), EINTR);
    EXPECT_EQUAL(finish(interrupt(reopens, tmpfile())), EINTR);

    FILE *command = popen("cat fifo", "r");
    EXPECT_EQUAL(finish(interrupt(reads, command)), EINTR);
    pthread_t closer = interrupt(closes, command);
    EXPECT_OK(close(open("fifo", O_WRONLY)));
    EXPECT_OK(finish(closer));
    EXPECT_OK(unlink("fifo"));
}
