// output: ^backed off$
// A ring in which one wait has a deadline is no deadlock.
#include "../../posix/expect.h"

static pthread_mutex_t accounts, ledger;

static void *audit(void *unused)
{
    pthread_mutex_lock(&ledger);
    pthread_mutex_lock(&accounts);
    pthread_mutex_unlock(&accounts);
    pthread_mutex_unlock(&ledger);
    return unused;
}

int main(void)
{
    pthread_mutex_lock(&accounts);
    pthread_t auditor = start_blocked(audit, NULL);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, pthread_mutex_timedlock(&ledger, &deadline), ETIMEDOUT);
    pthread_mutex_unlock(&accounts);
    finish(auditor);
    puts("backed off");
}
