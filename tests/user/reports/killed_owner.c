// status: 123
// report: process \d+ waits for mutex ledger, in main \(killed_owner\.c:23\)\n +held by thread \d+, which has ended, in hold \(killed_owner\.c:10\)
// A mutex stays locked when its owner is killed, and the report says who took it, and where.
#include "../../posix/expect.h"

static pthread_mutex_t *ledger;

static void *hold(void *unused)
{
    pthread_mutex_lock(ledger);
    kill(getpid(), SIGKILL);
    return unused;
}

int main(void)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    ledger = shared_memory(sizeof *ledger);
    pthread_mutex_init(ledger, &attributes);
    EXPECT_EQUAL(reap(spawn(hold, NULL)), -SIGKILL);
    pthread_mutex_lock(ledger);
}
