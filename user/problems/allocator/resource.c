/* The resource, its rules, and the processes that use it. */
#include "resource.h"

#include <stdio.h>

enum { LONGEST_USE = 9 };

static void (*acquire_resource)(int time), (*release_resource)(void);
static int *waits_with; /* each process's planned time while it is queued, else 0 */

void queued(int time)
{
    waits_with[me] = time;
    draw(me, "%d", time);
    narrate("waits, asking for %d ms", time);
}

void granted(int time)
{
    observe_enter(observer, me);
    waits_with[me] = 0;
    for (int other = 0; other < processes; other++) {
        int rival = waits_with[other];
        observe_that(rival == 0 || rival >= time,
                     "shortest first: user %d got the resource for %d ms, while user %d waited "
                     "to use it for %d ms",
                     me, time, other, rival);
    }
    draw(me, "#");
    narrate("has it for %d ms", time);
}

static void user(void)
{
    for (int round = 0; round < rounds; round++) {
        int time = LONGEST_USE - (2 * me + 5 * round) % LONGEST_USE;
        pass_time(1);
        observe_request(observer, me);
        acquire_resource(time);
        pass_time(time);
        draw(me, ".");
        narrate("releases it");
        observe_leave(observer, me);
        release_resource();
    }
}

void run_users(void (*acquire)(int time), void (*release)(void))
{
    acquire_resource = acquire;
    release_resource = release;
    waits_with = new_shared(processes * sizeof *waits_with);
    observer_require_at_most(observer, 1);

    open_picture(processes, 1);
    for (int i = 0; i < processes; i++)
        draw(i, ".");
    printf("The picture shows each process: # has the resource, a digit waits to use it for so\n"
           "many milliseconds, . does other work.\n");
    print_headings();
    start_processes(processes, "user", user);
    wait_for_processes();
}
