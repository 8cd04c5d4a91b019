/* Calls arrive together while others are asleep, which is when a wake-up gets lost. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(2, "gg pp pppp gg gg");
    run_scene(1, "g pg p p pg pg g");
    run_scene(1, "gg pp pp pgg g");
    run_scene(3, "ggg ppp ppp pp ggp gggg");
    lab_complete();
}
