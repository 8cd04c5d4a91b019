/* An alarm ends a child that has missed its wake-up. */
#include <assert.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t done = PTHREAD_COND_INITIALIZER;

static void *finish(void *unused)
{
    pthread_cond_signal(&done);
    return unused;
}

int main(void)
{
    if (fork() == 0) {
        alarm(5);
        pthread_t other;
        pthread_create(&other, NULL, finish, NULL);
        pthread_mutex_lock(&lock);
        pthread_cond_wait(&done, &lock);
        alarm(0);
        return 0;
    }
    int status;
    wait(&status);
    assert(WIFEXITED(status));
}
