/* exit flushes and ends while one thread is blocked reading stdin and another has locked stdout. */
// output: \Aunfinished\Z
// cpus: 1 2
#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdio.h>
#include <unistd.h>

static sem_t locked;

static void *read_forever(void *unused)
{
    getchar();
    return unused;
}

static void *lock_forever(void *unused)
{
    flockfile(stdout);
    printf("unfinished");
    sem_post(&locked);
    pause();
    return unused;
}

int main(void)
{
    int ends[2];
    assert(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    sem_init(&locked, 0, 0);
    pthread_t thread;
    pthread_create(&thread, NULL, read_forever, NULL);
    while (ftrylockfile(stdin) == 0) {
        funlockfile(stdin);
        sched_yield();
    }
    pthread_create(&thread, NULL, lock_forever, NULL);
    sem_wait(&locked);
    return 0;
}
