/* Customers queue up, and newcomers arrive just as a barber comes free. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    require_arrival_order();
    run_scene(1, 3, "c c c b n c n c n");
    run_scene(1, 3, "c bc nc nc c nc");
    run_scene(2, 4, "c c c bbc n c nnc");
    lab_complete();
}
