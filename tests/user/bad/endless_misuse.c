// options: -I lib
// report: \A(warning: .* lets go of .*\n( +in .*\n)+){3}\Z
/* A program that keeps misusing a lock is warned three times, even if it keeps forking too. */
#include "../support/survival.h"

static void *misuse(void *unused)
{
    static struct sync_object mutex;
    for (int i = 0; i < 10; i++)
        EXPECT_EQUAL(system_call(SYS_mutex_release, &mutex), -EPERM);
    return unused;
}

int main(void)
{
    misuse(NULL);
    EXPECT_OK(reap(spawn(misuse, NULL)));
}
