// verdict: race
// report: ^Data race on accounts\[1\]\.balance
// report: in deposit \(different_locks\.c:\d+\), holding ledger
// report: in main \(different_locks\.c:\d+\), holding vault
// Two locks order nothing, and the report says which each side held.
#include "../threads.h"

static pthread_mutex_t ledger, vault;
static struct {
    int number, balance;
} accounts[2];

static void deposit(void)
{
    pthread_mutex_lock(&ledger);
    accounts[1].balance = 5;
    pthread_mutex_unlock(&ledger);
}

int main(void)
{
    start(1, deposit);
    pthread_mutex_lock(&vault);
    accounts[1].balance = 6;
    pthread_mutex_unlock(&vault);
    join_all();
}
