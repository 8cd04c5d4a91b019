/* One producer and one consumer run freely. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(1, 1, 1, 3);
    run_traffic(2, 1, 1, 5);
    lab_complete();
}
