/* A thread's cache of blocks is bounded and goes back to the heap, and neither a handler, a
 * cancellation nor a fork finds it half changed. */
// cpus: 1 2
// options: --memory 32
#include <assert.h>
#include <baton/system.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile int rounds, handled;

static long free_pages(void)
{
    baton_system_info_t info;
    assert(baton_system_info(&info) == 0);
    return (long)info.free_pages;
}

static void **make_chain(long length, size_t size)
{
    void **chain = NULL;
    // NOLINTNEXTLINE: a handler calls this, on purpose
    for (void **link; length-- > 0 && (link = malloc(size)) != NULL; chain = link)
        *link = chain;
    return chain;
}

static void free_chain(void **chain)
{
    for (void **next; chain != NULL; chain = next) {
        next = *chain;
        free(chain); // NOLINT: likewise
    }
}

static void *churn(void *unused)
{
    for (pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);; rounds++)
        free_chain(make_chain(rounds == 0 ? 100 : 2, 2000));
    return unused;
}

static void test_cancelled_threads_give_back(void)
{
    long before = free_pages();
    for (int i = 0; i < 30; i++) {
        pthread_t thread;
        rounds = 0;
        assert(pthread_create(&thread, NULL, churn, NULL) == 0);
        while (rounds < 10)
            usleep(100);
        if (i % 10 == 0 && fork() == 0) {
            free_chain(make_chain(300, 2000));
            _exit(0);
        }
        assert(pthread_cancel(thread) == 0 && pthread_join(thread, NULL) == 0);
    }
    for (int status; wait(&status) > 0;)
        assert(status == 0);
    assert(free_pages() > before - 400);
}

static void test_bound(void)
{
    long before = free_pages();
    free_chain(make_chain(4000, 2000));
    assert(free_pages() > before - 700);
}

static void test_out_of_memory(void)
{
    void **few = make_chain(20, 4000);
    void **rest = make_chain(1L << 30, 8000);
    free_chain(few);
    void *merged = malloc(12000); /* which fits only where the cached blocks are */
    assert(merged != NULL);
    free(merged);
    free_chain(rest);
}

static void allocate_in_handler(int number)
{
    (void)number;
    static void **kept;
    free_chain(kept);
    kept = make_chain(1 + handled++ % 3, 40);
}

static void test_handlers(void)
{
    signal(SIGALRM, allocate_in_handler);
    for (int i = 0; i < 300; i++) {
        setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 200}}, NULL);
        while (handled == i) /* no system call, so free and malloc must let the handler in */
            free_chain(make_chain(2, 40));
    }
}

int main(void)
{
    test_cancelled_threads_give_back();
    test_bound();
    test_out_of_memory();
    test_handlers();
    return 0;
}
