/* Several barbers and customers run freely. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(2, 3, 3, 2);
    run_traffic(3, 2, 4, 1);
    lab_complete();
}
