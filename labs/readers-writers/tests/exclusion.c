/* Readers and writers run freely. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(2, 1, 2);
    run_traffic(1, 2, 2);
    run_traffic(3, 2, 1);
    lab_complete();
}
