// verdict: livelock
// The poller sleeps between looks, and clears a flag that may be set already.
#include "../threads.h"

static pthread_mutex_t lock;
static bool done;

static bool swap_done(bool set, bool value)
{
    pthread_mutex_lock(&lock);
    bool old = done;
    if (set)
        done = value;
    pthread_mutex_unlock(&lock);
    return old;
}

static void worker(void)
{
    swap_done(true, true);
}

int main(void)
{
    start(1, worker);
    swap_done(true, false);
    while (!swap_done(false, false))
        usleep(1000);
    join_all();
}
