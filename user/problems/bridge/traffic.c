/* The rules of the bridge, and the work of driving. Eastbound cars have the low numbers. */
#include "bridge.h"

#include <stdio.h>

static void (*drive)(enum direction way);
static int crossing; /* this process's, from 1 */

static enum direction my_way(void)
{
    return me < eastbound ? EAST : WEST;
}

static void start_car(void)
{
    drive(my_way());
}

void run_traffic(void (*car)(enum direction way))
{
    drive = car;
    observer_require_at_most(observer, capacity);
    for (int east = 0; east < eastbound; east++)
        for (int west = eastbound; west < participants; west++)
            observer_require_apart(observer, east, west);

    open_picture(participants, 1);
    for (int i = 0; i < participants; i++)
        draw(i, ".");
    printf("The picture shows each car: > and < are on the bridge, e and w wait to go east and\n"
           "west, . is elsewhere.\n");
    print_headings();

    start_processes(eastbound, "eastbound", start_car);
    start_processes(westbound, "westbound", start_car);
    wait_for_processes();
}

/* One car at a time would be safe too. To show that cars do share the bridge, a first convoy
 * meets on it, while the others attend from the road. */
static bool in_first_convoy(void)
{
    return my_way() == EAST && me < capacity;
}

bool approach(void)
{
    if (crossing == 0 && !in_first_convoy())
        observe_meeting(observer, participants);
    if (crossing++ == crossings)
        return false;
    pass_time(1);
    draw(me, my_way() == EAST ? "e" : "w");
    narrate("comes to the bridge");
    observe_request(observer, me);
    return true;
}

void cross(void)
{
    observe_enter(observer, me);
    draw(me, my_way() == EAST ? ">" : "<");
    narrate("drives on");
    if (crossing == 1 && in_first_convoy())
        observe_meeting(observer, participants);
    pass_time(3 + me % 3 * 3); /* unequal, so that one car is back before the last has left */
    draw(me, ".");
    narrate("drives off");
    observe_leave(observer, me);
}
