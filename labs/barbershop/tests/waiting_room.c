/* Customers come to a room that is full, or nearly so. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    require_prompt_standing();
    run_scene(1, 1, "c c db c dn c dn");
    run_scene(1, 2, "c ccc b cc nc c");
    run_scene(2, 1, "bb ccc c c nnc cc");
    run_scene(1, 8, "cccccccc c b c c");
    lab_complete();
}
