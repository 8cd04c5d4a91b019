/* One philosopher dozes over a meal while a neighbour gets hungry. */
#include "dinner.h"

#include <baton/lab.h>

int main(void)
{
    run_slow_meal(5, "12");
    lab_complete();
}
