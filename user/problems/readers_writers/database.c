/* The database itself, its rules, and the work of reading and writing it. */
#include "database.h"

#include <stdio.h>

bool readers_must_meet = true;

static int *version; /* the whole database: how often it has been written */
static int turn;     /* this process's, from 1 */

void run_database(void (*reader)(void), void (*writer)(void))
{
    version = new_shared(sizeof *version);
    for (int i = 0; i < writers; i++)
        observer_require_apart(observer, readers + i, OBSERVE_EVERYONE);

    open_picture(participants, 1);
    for (int i = 0; i < participants; i++)
        draw(i, ".");
    printf("The picture shows each process: R reads, W writes, r and w wait, . does other work.\n");
    print_headings();

    start_processes(readers, "reader", reader);
    start_processes(writers, "writer", writer);
    wait_for_processes();
    observe_that(*version == writers * rounds, "no write may be lost, but only %d of %d are left",
                 *version, writers * rounds);
}

static bool wants_to(const char *verb)
{
    if (turn++ == rounds)
        return false;
    pass_time(1);
    draw(me, "%c", verb[0]);
    narrate("wants to %s", verb);
    observe_request(observer, me);
    return true;
}

/* One big lock would keep the writers alone too. To show that readers do share, they all meet
 * inside on their first turn, while the writers attend from outside. */
static void meet_while_all_read(void)
{
    if (readers_must_meet)
        observe_meeting(observer, participants);
}

bool wants_to_read(void)
{
    return wants_to("read");
}

bool wants_to_write(void)
{
    if (turn == 0)
        meet_while_all_read();
    return wants_to("write");
}

static void finish(const char *what)
{
    draw(me, ".");
    narrate("has finished %s", what);
    observe_leave(observer, me);
}

void read_database(void)
{
    observe_enter(observer, me);
    draw(me, "R");
    narrate("reads version %d", *version);
    if (turn == 1)
        meet_while_all_read();
    pass_time(3 + me % 3 * 3); /* unequal, so that one reader is back before the last has left */
    finish("reading");
}

void write_database(void)
{
    observe_enter(observer, me);
    int next = *version + 1;
    draw(me, "W");
    narrate("writes version %d", next);
    pass_time(2);
    *version = next;
    finish("writing");
}
