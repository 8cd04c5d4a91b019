/* A writer is alone, under the spinning lock and under each policy of the sleeping one. */
#include "spin/rw_spinlock.h"
#include "support/test.h"
#include "sync/rwlock.h"

enum { WORKERS = 3, WRITER = 100 };

static struct rw_spinlock spinning;
static struct rwlock sleeping;
static int inside;

static void be_inside(int weight)
{
    EXPECT(atomic_fetch_and_add(&inside, weight) < (weight == WRITER ? 1 : WRITER));
    atomic_fetch_and_add(&inside, -weight);
}

static void spin_for_both(void)
{
    rw_spinlock_acquire_read(&spinning);
    be_inside(1);
    rw_spinlock_release_read(&spinning);
    rw_spinlock_acquire_write(&spinning);
    be_inside(WRITER);
    rw_spinlock_release_write(&spinning);
}

static void sleep_for_both(void)
{
    EXPECT_OK(rwlock_acquire(&sleeping, RWLOCK_READ, WAIT_FOREVER));
    be_inside(1);
    EXPECT(rwlock_release(&sleeping));
    if (rwlock_acquire(&sleeping, RWLOCK_WRITE, FROM_NOW(MILLISECOND)) == WAIT_OK) {
        be_inside(WRITER);
        EXPECT(rwlock_release(&sleeping));
    }
}

void test_main(void)
{
    rw_spinlock_init(&spinning, "spinning");
    run_together(2, spin_for_both);
    for (int policy = RWLOCK_READERS_FIRST; policy <= RWLOCK_FAIR; policy++) {
        rwlock_init(&sleeping, "sleeping", policy);
        run_together(WORKERS, sleep_for_both);
    }
}
