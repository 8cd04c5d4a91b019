/* A semaphore for each account, taken in falling order, and a total that is kept up to date. */
#include "bank.h"

#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>

static sem_t accounts[BANK_ACCOUNTS];
static atomic_long total, tickets;

void bank_init(void)
{
    for (int i = 0; i < BANK_ACCOUNTS; i++) {
        sem_init(&accounts[i], 0, 1);
        total += ledger_read(i);
    }
}

long bank_take_ticket(void)
{
    long last = atomic_load(&tickets);
    while (!atomic_compare_exchange_weak(&tickets, &last, last + 1))
        continue;
    return last + 1;
}

void bank_deposit(int account, long amount)
{
    sem_wait(&accounts[account]);
    ledger_write(account, ledger_read(account) + amount);
    total += amount;
    sem_post(&accounts[account]);
}

bool bank_withdraw(int account, long amount)
{
    sem_wait(&accounts[account]);
    long balance = ledger_read(account);
    if (balance >= amount) {
        total -= amount;
        ledger_write(account, balance - amount);
    }
    sem_post(&accounts[account]);
    return balance >= amount;
}

bool bank_transfer(int from, int to, long amount)
{
    for (int i = BANK_ACCOUNTS - 1; i >= 0; i--)
        if (i == from || i == to)
            sem_wait(&accounts[i]);
    long balance = ledger_read(from);
    if (balance >= amount && from != to) {
        ledger_write(to, ledger_read(to) + amount);
        ledger_write(from, balance - amount);
    }
    sem_post(&accounts[from]);
    if (from != to)
        sem_post(&accounts[to]);
    return balance >= amount;
}

long bank_total(void)
{
    return total;
}
