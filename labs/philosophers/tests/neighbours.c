/* Neighbours run freely. One seat is always empty, so the ring of waits cannot close. */
#include "dinner.h"

#include <baton/lab.h>

int main(void)
{
    run_traffic(5, "401", 2);
    run_traffic(4, "123", 2);
    run_traffic(16, "ef0", 1);
    lab_complete();
}
