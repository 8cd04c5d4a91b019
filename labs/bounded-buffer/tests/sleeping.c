/* Consumers wait at an empty buffer, and producers at a full one. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(1, "g p");
    run_scene(1, "p p g g");
    run_scene(2, "g g g p p p");
    run_scene(3, "p p p p p g g g g g");
    run_scene(5, "p p p p p p g g g g g g");
    run_scene(1, "gggggggg pppppppp pppppppp gggggggg");
    lab_complete();
}
