/* Runs the shell and other bundled programs, and then loses an update. */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static int count;

static void *add(void *unused)
{
    __atomic_store_n(&count, __atomic_load_n(&count, __ATOMIC_SEQ_CST) + 1, __ATOMIC_SEQ_CST);
    return unused;
}

int main(void)
{
    system("echo one two | wc");
    if (fork() == 0)
        execlp("echo", "echo", "started", NULL);
    wait(NULL);
    pthread_t other;
    pthread_create(&other, NULL, add, NULL);
    add(NULL);
    pthread_join(other, NULL);
    assert(count == 2);
}
