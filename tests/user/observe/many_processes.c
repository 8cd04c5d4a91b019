/* The observer's own records stay right while processes on several CPUs report at once. */
// cpus: 4
#include "../../../lib/baton/observe_lock.h"
#include "participants.h"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PROCESSES = 4, ROUNDS = 1000 };

static struct {
    struct silent_lock lock;
    int holders;
} * shared;

/* The observer holds its lock too briefly for a fault in it to show every time. */
static void hold_lock_for_long(void)
{
    __baton_silent_acquire(&shared->lock);
    shared->holders++;
    usleep(5000);
    assert(--shared->holders == 0);
    __baton_silent_release(&shared->lock);
}

static int report(int who)
{
    for (long round = 0; round < ROUNDS; round++) {
        if (round % 50 == 0)
            observe_meeting(observer, PROCESSES);
        visit(who);
        observe_send(observer, who, round * PROCESSES + who);
        observe_receive(observer, who, round * PROCESSES + who);
    }
    observe_meeting(observer, PROCESSES);
    hold_lock_for_long();
    return 0;
}

int main(void)
{
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    observer = observer_create("the hall", PROCESSES);
    observer_require_at_most(observer, PROCESSES);
    for (int who = 0; who < PROCESSES; who++)
        if (fork() == 0)
            return report(who);
    for (int status; wait(&status) > 0;)
        assert(status == 0);
    assert(observer_figures(observer, OBSERVE_EVERYONE).entries == (long)PROCESSES * ROUNDS);
    observer_destroy(observer);
}
