/* One thread takes and gives permits, and never has to wait. */
#include "permits.h"

void test_main(void)
{
    static struct semaphore other;
    semaphore_init(&other, "other", 1);
    semaphore_init(&permits, "permits", 3);
    for (int left = 3; left > 0; left--) {
        expect_value(left);
        EXPECT_OK(take_permit(WAIT_FOREVER));
    }
    expect_value(0);
    give_permit();
    give_permit();
    expect_value(2);
    EXPECT_OK(take_permit(WAIT_FOREVER));
    expect_value(1);
    EXPECT_EQUAL(semaphore_value(&other), 1);
}
