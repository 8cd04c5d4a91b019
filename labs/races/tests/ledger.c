/* The ledger: ordinary memory, which the checker watches for races. */
#include "teller.h"

long ledger[BANK_ACCOUNTS];

long ledger_read(int account)
{
    use_ledger(account);
    return ledger[account];
}

void ledger_write(int account, long balance)
{
    use_ledger(account);
    ledger[account] = balance;
}
