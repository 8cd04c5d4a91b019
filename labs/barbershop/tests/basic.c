/* One barber serves one customer, twice. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(1, 2, 1, 2);
    lab_complete();
}
