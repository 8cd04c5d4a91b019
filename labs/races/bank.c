/* The bank. README.md has the rules, and bank.h the contract of each function. */
#include "bank.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>

/* Lab races: begin. Put your variables, and any helpers, here. */
static atomic_long tickets_taken;

/* Whoever needs several takes them in rising order, so no cycle of waits can form. */
static pthread_mutex_t locks[BANK_ACCOUNTS];

static void add(int account, long amount)
{
    ledger_write(account, ledger_read(account) + amount);
}

static bool take(int account, long amount)
{
    bool is_covered = ledger_read(account) >= amount;
    if (is_covered)
        add(account, -amount);
    return is_covered;
}
/* Lab races: end. */

void bank_init(void)
{
    /* Lab races: begin. Set up your variables, if they need it. */
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        pthread_mutex_init(&locks[account], NULL);
    /* Lab races: end. */
}

long bank_take_ticket(void)
{
    /* Lab races: begin. `return ++count;` is a read and then a write. */
    return atomic_fetch_add(&tickets_taken, 1) + 1;
    /* Lab races: end. */
}

void bank_deposit(int account, long amount)
{
    /* Lab races: begin. Let nobody at the account between your read and your write. */
    pthread_mutex_lock(&locks[account]);
    add(account, amount);
    pthread_mutex_unlock(&locks[account]);
    /* Lab races: end. */
}

bool bank_withdraw(int account, long amount)
{
    /* Lab races: begin. What you have checked must still be true when you act on it. */
    pthread_mutex_lock(&locks[account]);
    bool is_done = take(account, amount);
    pthread_mutex_unlock(&locks[account]);
    return is_done;
    /* Lab races: end. */
}

bool bank_transfer(int from, int to, long amount)
{
    /* Lab races: begin. Another thread may be moving money the other way. */
    int low = from < to ? from : to;
    int high = from < to ? to : from;
    pthread_mutex_lock(&locks[low]);
    if (high != low)
        pthread_mutex_lock(&locks[high]);
    bool is_done = take(from, amount);
    if (is_done)
        add(to, amount);
    if (high != low)
        pthread_mutex_unlock(&locks[high]);
    pthread_mutex_unlock(&locks[low]);
    return is_done;
    /* Lab races: end. */
}

long bank_total(void)
{
    /* Lab races: begin. Money on the move must be counted exactly once. */
    long total = 0;
    for (int account = 0; account < BANK_ACCOUNTS; account++) {
        pthread_mutex_lock(&locks[account]);
        total += ledger_read(account);
    }
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        pthread_mutex_unlock(&locks[account]);
    return total;
    /* Lab races: end. */
}
