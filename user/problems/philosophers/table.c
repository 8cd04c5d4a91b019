/* The table, its rule, and the work of thinking and eating. */
#include "table.h"

#include <stdio.h>

static int eaten;       /* by this process */
static bool backed_off; /* since its last meal */

/* The picture runs round the table: chopstick 0, philosopher 0, chopstick 1... and chopstick 0. */
static void draw_philosopher(int i, char look)
{
    draw(2 * i + 1, "%c", look);
}

static void draw_chopstick(int i, char look)
{
    draw(2 * i, "%c", look);
    if (i == 0)
        draw(2 * philosophers, "%c", look);
}

static void draw_place(int i, char left, char philosopher, char right)
{
    draw_chopstick(i, left);
    draw_philosopher(i, philosopher);
    draw_chopstick((i + 1) % philosophers, right);
}

void run_table(void (*philosopher)(void))
{
    open_picture(2 * philosophers + 1, 1);
    for (int i = 0; i < philosophers; i++) {
        observer_require_apart(observer, i, (i + 1) % philosophers);
        draw_place(i, '|', '.', '|');
    }
    printf("The picture shows the table, with chopstick 0 at both ends: . thinks, h is hungry,\n"
           "E eats. A chopstick | is free, and < or > points to the one who holds it.\n");
    print_headings();

    start_processes(philosophers, "philosopher", philosopher);
    wait_for_processes();
}

void forbid_starvation(void)
{
    observer_require_bounded_waiting(observer, 2);
}

bool think(void)
{
    if (eaten == meals)
        return false;
    backed_off = false;
    pass_time(1);
    draw_philosopher(me, 'h');
    narrate("is hungry");
    observe_request(observer, me);
    return true;
}

void holding(int chopstick)
{
    draw_chopstick(chopstick, chopstick == me ? '>' : '<');
    narrate("picks up chopstick %d", chopstick);
}

void back_off(void)
{
    if (!backed_off)
        narrate("puts one back, and keeps trying");
    backed_off = true;
    try_again();
}

void hesitate(void)
{
    observe_meeting(observer, philosophers);
}

void eat(void)
{
    observe_enter(observer, me);
    draw_place(me, '>', 'E', '<');
    narrate("has both, and eats meal %d", ++eaten);
    pass_time(6);
    draw_place(me, '|', '.', '|');
    narrate("puts both down, and thinks");
    observe_leave(observer, me);
}
