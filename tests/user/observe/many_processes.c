/* The observer's own records stay right while processes on several CPUs report at once. */
// cpus: 4
#include "participants.h"

#include <sys/wait.h>
#include <unistd.h>

enum { PROCESSES = 4, ROUNDS = 1000 };

static int report(int who)
{
    for (long round = 0; round < ROUNDS; round++) {
        if (round % 50 == 0)
            observe_meeting(observer, PROCESSES);
        visit(who);
        observe_send(observer, who, round * PROCESSES + who);
        observe_receive(observer, who, round * PROCESSES + who);
    }
    return 0;
}

int main(void)
{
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
