/* Philosophers wait for an eater, while others far away have their chopsticks free. */
#include "dinner.h"

#include <baton/lab.h>

int main(void)
{
    run_scene_all_round(2, "0 1");
    run_scene_all_round(5, "0 1 3 3 4 0");
    run_scene_all_round(6, "0 1 5 3 3 2 0");
    run_scene(7, "0 1 2 3 4 5 6");
    run_scene(16, "2 1 3 0 4 8 9 c 7 e");
    lab_complete();
}
