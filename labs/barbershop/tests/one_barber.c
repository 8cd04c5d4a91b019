/* One barber and several customers run freely. */
#include "day.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(1, 3, 3, 2);
    run_traffic(1, 1, 3, 2);
    lab_complete();
}
