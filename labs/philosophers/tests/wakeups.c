/* Philosophers start and stop together, which is when a wake-up gets lost. */
#include "dinner.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(2, "0 01 01 01");
    run_scene(3, "0 012 012");
    run_scene(5, "02 1 02 13 0124 04 01234 01234");
    run_scene(4, "1 02 13 0123");
    lab_complete();
}
