/* Threads come and go together while others wait, which is when a wake-up gets lost. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(3, 2, "w rr <r << < r w <w <r <rr <");
    run_scene(3, 3, "rr w r w >> <r <w <rw > <rr >w");
    lab_complete();
}
