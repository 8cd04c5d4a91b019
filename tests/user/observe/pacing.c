/* observe_quiet outlasts naps and work, and each cue lets exactly one waiter go on. */
// cpus: 1 2 4
#include <assert.h>
#include <baton/observe.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

enum { WAITERS = 3 };

static struct observer_cue cue;
static atomic_int arrived, passed;

static void *waiter(void *unused)
{
    usleep(1000);
    arrived++;
    observe_await_cue(&cue);
    usleep(1000);
    passed++;
    return unused;
}

int main(void)
{
    observe_give_cue(&cue);
    observe_await_cue(&cue);

    pthread_t thread;
    for (int i = 0; i < WAITERS; i++)
        assert(pthread_create(&thread, NULL, waiter, NULL) == 0);
    observe_quiet();
    assert(arrived == WAITERS && passed == 0);

    observe_give_cue(&cue);
    observe_quiet();
    assert(passed == 1);

    observe_give_cue(&cue);
    observe_give_cue(&cue);
    observe_quiet();
    assert(passed == WAITERS);
}
