/* Tellers make calls on the bank, and their results are held to the rules.
 *
 * A script is a list of calls. Between two, a space starts another thread, and a + goes on in the
 * same one. Every account opens with 10, and the balances carry over from one script to the next.
 * Each number is one digit, and a `b` after an amount means billions:
 *
 *     d25    bank_deposit(2, 5)          t135   bank_transfer(1, 3, 5)
 *     w25    bank_withdraw(2, 5)         s      bank_total()
 *     k      bank_take_ticket()
 */
#pragma once

#include "bank.h"

enum { OPENING_BALANCE = 10, CALL_LIMIT = 8 };

struct call {
    char kind; /* its letter in the script */
    int account, to;
    long amount;
    bool follows; /* the call before it, in the same thread */
    long result;
    int began, ended; /* readings of a counter, or 0 for what has not happened */
};

/* What the calls act on. */
struct books {
    long balances[BANK_ACCOUNTS];
    long tickets;
};

/* Call this first. */
void open_bank(void);

/* Makes the calls one after another. */
void run_in_turn(const char *script);

/* All threads run freely. */
void run_together(const char *script);

/* Each call stops at every use of the ledger until all the others have stopped too.
 * A call that is asleep anywhere else must share an account with another unfinished call. */
void run_with_slow_ledger(const char *script);

/* In ledger.c, which calls use_ledger before each read and write. */
extern long ledger[BANK_ACCOUNTS];
void use_ledger(int account);

/* In audit.c. Ends the test unless the calls, made one at a time in some order, would give the
 * same results and turn `before` into the ledger as it now is. Then brings `before` up to date. */
void audit(struct books *before, const struct call *calls, int count);
