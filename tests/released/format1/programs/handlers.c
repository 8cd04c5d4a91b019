/* Two threads run one handler, by raise and by kill, and lose an update in it. */
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_int caught;

static void count(int number)
{
    caught = caught + (number != 0);
}

static void *send_by_kill(void *unused)
{
    kill(getpid(), SIGUSR2);
    return unused;
}

int main(void)
{
    pid_t child = fork();
    if (child == 0)
        pause();
    signal(SIGUSR1, count);
    sigaction(SIGUSR2, &(struct sigaction){.sa_handler = count}, NULL);
    pthread_t other;
    pthread_create(&other, NULL, send_by_kill, NULL);
    raise(SIGUSR1);
    pthread_join(other, NULL);
    kill(child, SIGTERM);
    wait(NULL);
    assert(caught == 2);
}
