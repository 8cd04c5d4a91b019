/* Several producers and consumers run freely. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(1, 2, 2, 4);
    run_traffic(2, 3, 3, 6);
    run_traffic(3, 2, 2, 6);
    lab_complete();
}
