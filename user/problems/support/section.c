/* The remainder section and the critical section, told to the observer and to the reader. */
#include "section.h"

static int turns_left; /* this process's */

void open_section(int turns)
{
    turns_left = turns;
    open_picture(participants, 1);
    for (int i = 0; i < participants; i++)
        draw(i, ".");
    fprintf(narration,
            "The picture shows each process: # is inside, w waits, . does other work.\n");
    print_headings();
}

void set_my_turns(int turns)
{
    turns_left = turns;
}

bool wants_to_enter(void)
{
    observe_rest(observer, me);
    if (turns_left-- == 0)
        return false;
    pass_time(1);
    draw(me, "w");
    narrate("wants to enter");
    observe_request(observer, me);
    return true;
}

void enter_section(void)
{
    observe_enter(observer, me);
    draw(me, "#");
    narrate("enters");
}

void leave_section(void)
{
    draw(me, ".");
    narrate("leaves");
    observe_leave(observer, me);
}

void critical_section(void)
{
    enter_section();
    pass_time(4);
    leave_section();
}
