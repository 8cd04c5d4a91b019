/* Wrong on purpose: two processes share one echo procedure, and its variable for the input. If one
 * is interrupted after reading its key, the other's key is shown twice and its own is lost. */
#include "race.h"

static char *input;

static void echo(void)
{
    char key = me == 0 ? 'x' : 'y';
    *input = key;
    draw(0, "%c", key);
    narrate("reads the key %c", key);
    hesitate();
    char output = *input;
    narrate("echoes %c", output);
    print_result("%c", output);
    observe_that(output == key, "each echoes its own key: process %d read %c, but echoed %c", me,
                 key, output);
}

void shared_echo(void)
{
    input = new_shared(sizeof *input);
    show_variables(1, "the input character");
    run_race(echo, echo);
}
