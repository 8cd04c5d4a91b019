/* What the lock guards: ordinary memory, which the checker watches for races. */
#include "scene.h"

static volatile int data;

void read_data(void)
{
    int copy = data;
    (void)copy;
}

void write_data(void)
{
    data = 1;
}
