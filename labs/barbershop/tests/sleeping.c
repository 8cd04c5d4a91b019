/* A barber waits for a customer, and customers for the barber and for their haircuts. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(1, 3, "b c c c n n n c <");
    run_scene(1, 2, "c c b < b");
    lab_complete();
}
