/* Puts a semaphore to work: it guards a pool that has room for `permits` users. */
#include "workloads.h"

#include <stdio.h>

static void (*wait_for_permit)(void), (*return_permit)(void);

static void use_pool(int round)
{
    observe_enter(observer, me);
    draw(me, "P");
    narrate("has a permit");
    /* A plain lock would never overfill the pool either. The meeting shows that it can be full. */
    if (round == 0 && me < permits)
        observe_meeting(observer, permits < participants ? permits : participants);
    pass_time(3);
    draw(me, ".");
    narrate("gives its permit back");
    observe_leave(observer, me);
}

static void user(void)
{
    for (int round = 0; round < rounds; round++) {
        pass_time(1);
        draw(me, "w");
        narrate("wants a permit");
        observe_request(observer, me);
        wait_for_permit();
        use_pool(round);
        return_permit();
        observe_rest(observer, me);
    }
}

void run_pool(void (*wait)(void), void (*signal)(void))
{
    wait_for_permit = wait;
    return_permit = signal;
    expect_participants(2 * pairs, "the pool");
    observer_require_at_most(observer, permits);
    observer_require_progress(observer);

    open_picture(participants, 1);
    for (int i = 0; i < participants; i++)
        draw(i, ".");
    printf("The picture shows each process: P has a permit, w waits, . does other work.\n");
    print_headings();
    start_processes(participants, "user", user);
    wait_for_processes();

    print_figures("turns", true);
    printf("Most permits in use at once: %d of %d.\n",
           observer_figures(observer, OBSERVE_EVERYONE).most_inside, permits);
}
