/* A call claims all its accounts in one step, under a mutex that it holds only briefly. */
#include "bank.h"

#include <pthread.h>
#include <stdbool.h>

enum { EVERY_ACCOUNT = (1 << BANK_ACCOUNTS) - 1 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t released = PTHREAD_COND_INITIALIZER;
static int claimed; /* a bit for each account */
static long tickets;

static void claim(int accounts)
{
    pthread_mutex_lock(&lock);
    while (claimed & accounts)
        pthread_cond_wait(&released, &lock);
    claimed |= accounts;
    pthread_mutex_unlock(&lock);
}

static void release(int accounts)
{
    pthread_mutex_lock(&lock);
    claimed &= ~accounts;
    pthread_cond_broadcast(&released);
    pthread_mutex_unlock(&lock);
}

static bool change(int account, long amount)
{
    long balance = ledger_read(account) + amount;
    if (balance >= 0)
        ledger_write(account, balance);
    return balance >= 0;
}

void bank_init(void)
{
}

long bank_take_ticket(void)
{
    pthread_mutex_lock(&lock);
    long ticket = ++tickets;
    pthread_mutex_unlock(&lock);
    return ticket;
}

void bank_deposit(int account, long amount)
{
    bank_withdraw(account, -amount);
}

bool bank_withdraw(int account, long amount)
{
    claim(1 << account);
    bool is_done = change(account, -amount);
    release(1 << account);
    return is_done;
}

bool bank_transfer(int from, int to, long amount)
{
    claim(1 << from | 1 << to);
    bool is_done = change(from, -amount) && change(to, amount);
    release(1 << from | 1 << to);
    return is_done;
}

long bank_total(void)
{
    long total = 0;
    claim(EVERY_ACCOUNT);
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        total += ledger_read(account);
    release(EVERY_ACCOUNT);
    return total;
}
