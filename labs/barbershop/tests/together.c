/* Barbers work side by side, and finish in any order. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(2, 4, "b b c c > c b > <");
    run_scene(2, 8, "bb cc cc nn c >c bn");
    run_scene(4, 8, "cccc bbbb >> bb cc > <c");
    lab_complete();
}
