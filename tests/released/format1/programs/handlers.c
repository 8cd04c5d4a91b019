/* Two threads run one handler, by raise and by kill, and lose an update in it. */
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static int caught;

static void count(int number)
{
    int seen = __atomic_load_n(&caught, __ATOMIC_SEQ_CST);
    __atomic_store_n(&caught, seen + (number != 0), __ATOMIC_SEQ_CST);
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
    static const struct sigaction action = {.sa_handler = count};
    sigaction(SIGUSR2, &action, NULL);
    pthread_t other;
    pthread_create(&other, NULL, send_by_kill, NULL);
    raise(SIGUSR1);
    pthread_join(other, NULL);
    kill(child, SIGTERM);
    wait(NULL);
    assert(caught == 2);
}
