/* A mutex is taken and released with nobody waiting. */
#include "monitor.h"

void test_main(void)
{
    static struct mutex other;
    mutex_init(&other, "other");
    hold_mutex();
    take_charge();
    for (int round = 0; round < 2; round++) {
        EXPECT_OK(mutex_acquire(&other, WAIT_FOREVER));
        expect_result(start_waiter("trier", 1, NO_WAIT), WAIT_TIMED_OUT);
        unlock();
        RULE(mutex_held_by_me(&other), "releasing one mutex released another");
        mutex_release(&other);
        dismiss(start_waiter("visitor", 1, WAIT_FOREVER));
        take_back();
    }
}
