/* A bank whose tellers are threads: a ticket machine at the door, and accounts in a ledger.
 *
 * Do not change this file: the grader uses its own copy.
 */
#pragma once

#include <stdbool.h>

enum { BANK_ACCOUNTS = 8 }; /* numbered from 0 */

/* You write these. Every amount is above 0, and every sum fits in a long. */

/* Called once, before any other function here. The ledger already holds the opening balances. */
void bank_init(void);

/* Returns 1 to the first call, 2 to the second, and so on. */
long bank_take_ticket(void);

void bank_deposit(int account, long amount);

/* Returns false, and changes nothing, if the account holds less than `amount`. */
bool bank_withdraw(int account, long amount);

/* Returns false, and changes nothing, if `from` holds less than `amount`. The two accounts may be
 * the same one, whose balance then stays as it is. */
bool bank_transfer(int from, int to, long amount);

/* Returns the sum of all the balances at one instant. */
long bank_total(void);

/* The tests provide these. They may be slow, and they take no lock: a write to an account races
 * with any other use of that account that you have not ordered before or after it. */

long ledger_read(int account);
void ledger_write(int account, long balance);
