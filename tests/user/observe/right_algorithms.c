/* Right algorithms keep the strictest rules that they can, on any number of CPUs. */
// cpus: 1 4
#include "participants.h"

enum { ROUNDS = 100, THREADS = 4 };

static atomic_int flag[2], turn;
static sem_t permits;
static int capacity;

static void peterson(int who)
{
    for (int round = 0; round < ROUNDS / (who + 1); round++) {
        observe_request(observer, who);
        flag[who] = 1;
        turn = 1 - who;
        while (flag[1 - who] && turn != who)
            observe_retry(observer, who);
        observe_enter(observer, who);
        sched_yield();
        observe_leave(observer, who);
        flag[who] = 0;
        observe_rest(observer, who);
    }
}

static void share_permits(int who)
{
    for (int round = 0; round < ROUNDS; round++) {
        observe_request(observer, who);
        sem_wait(&permits);
        sched_yield();
        observe_enter(observer, who);
        observe_leave(observer, who);
        sem_post(&permits);
    }
    observe_meeting(observer, THREADS);
    if (who < capacity) {
        sem_wait(&permits);
        observe_enter(observer, who);
        observe_meeting(observer, capacity);
        observe_leave(observer, who);
    }
}

static void run(int threads, void (*body)(int), int entries)
{
    observer = observer_create("the section", threads);
    observer_require_at_most(observer, capacity);
    observer_require_progress(observer);
    observer_require_bounded_waiting(observer, 0);
    run_threads(threads, body);

    struct observer_figures all = observer_figures(observer, OBSERVE_EVERYONE);
    assert(all.entries == entries && all.most_inside == capacity && all.worst_overtaking == 0);
    observer_destroy(observer);
}

int main(void)
{
    capacity = 1;
    run(2, peterson, ROUNDS + ROUNDS / 2);
    for (capacity = 1; capacity < THREADS; capacity++) {
        sem_init(&permits, 0, capacity);
        run(THREADS, share_permits, THREADS * ROUNDS + capacity);
    }
}
