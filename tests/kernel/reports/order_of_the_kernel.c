// status: 125
// report: inversion between "mailbox" and "barrier"\n +now, .* at test_main \(order_of_the_kernel\.c:17\)\n.*\n +the kernel's order, in lock_order\.c, has "barrier" first
/* The written order holds from the first time. A try is free of it, and so is a mutex that only
 * shares its name with one of the kernel's spinlocks. */
#include "support/nesting.h"

void test_main(void)
{
    struct mutex mutex, console;
    mutex_init(&mutex, "mutex");
    mutex_init(&console, "console");
    NEST(&mutex, &console);

    static struct spinlock mailbox = SPINLOCK_INIT("mailbox");
    static struct spinlock barrier = SPINLOCK_INIT("barrier");
    static struct spinlock monitor = SPINLOCK_INIT("monitor");
    spinlock_acquire(&mailbox);
    EXPECT(spinlock_try_acquire(&monitor));
    spinlock_release(&monitor);
    spinlock_acquire(&barrier);
}
