// verdict: pass
// report: \A(?![\s\S]*fork copied)
// options: --schedules 200
// Each way to come by an object that is ready for use, and errors that are looked at.
#include "../threads.h"
#include <errno.h>
#include <signal.h>
#include <strings.h>

struct account {
    pthread_mutex_t lock;
    int balance;
};

static pthread_mutex_t zeros;
static pthread_cond_t changed;

static void use(pthread_mutex_t *lock)
{
    assert(pthread_mutex_lock(lock) == 0);
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(lock);
}

static struct account new_account(void)
{
    return (struct account){PTHREAD_MUTEX_INITIALIZER, 0};
}

static void set_up_without_a_call(void)
{
    struct account returned = new_account(), cleared = {0};
    use(&zeros);
    use(&returned.lock);
    use(&cleared.lock);
    use(realloc(calloc(1, sizeof zeros), 100 * sizeof zeros));
    use(memset(malloc(sizeof zeros), 0, sizeof zeros)); // NOLINT: not freed
    pthread_mutex_t *block = malloc(sizeof *block);     // NOLINT: not freed
    bzero(block, sizeof *block);
    use(block);
} // NOLINT: not freed

static void share_with_a_child(void)
{
    struct {
        pthread_mutex_t lock, childs_own;
        sem_t done;
    } *shared = shared_memory(sizeof *shared);
    pthread_mutex_t copied = {0};
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutex_init(&shared->lock, &attributes);
    pthread_mutex_init(&shared->childs_own, NULL);
    sem_init(&shared->done, 1, 0);
    bool is_child = fork() == 0;
    use(&shared->lock);
    use(&copied);
    if (is_child) {
        use(&shared->childs_own);
        exit(sem_post(&shared->done));
    }
    sem_wait(&shared->done);
    wait(NULL);
}

static void nothing(void)
{
}

static int cancel(pthread_t thread)
{
    return pthread_cancel(thread);
}

static void name_threads(void)
{
    start(1, nothing);
    pthread_t thread = started[0];
    pthread_kill(thread, 0); /* it may have finished, but it has not been joined */
    pthread_cancel(thread);
    join_all();
    assert(pthread_kill(thread, 0) == ESRCH && cancel(thread) == ESRCH);
    int error = thread != 0 ? pthread_detach(thread) : 0;
    assert(error == ESRCH);
}

int main(void)
{
    set_up_without_a_call();
    share_with_a_child();
    name_threads();
}