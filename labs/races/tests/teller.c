/* Makes the calls of a script, and records when each began and ended.
 *
 * This file is compiled without the checker's hooks. Threads change places only at its calls, so
 * the record needs no lock, and adds no order that could hide a race.
 */
#include "teller.h"

#include <baton/observe.h>
#include <pthread.h>
#include <stddef.h>

static struct books books;
static int ticks;

static int call_count;
static struct call calls[CALL_LIMIT];
static pthread_t threads[CALL_LIMIT];
static struct observer_cue go[CALL_LIMIT];

static bool ledger_is_slow;
static int at_ledger[BANK_ACCOUNTS]; /* threads that wait for it to answer */
static struct observer_cue answers[BANK_ACCOUNTS];

void open_bank(void)
{
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        books.balances[account] = ledger[account] = OPENING_BALANCE;
    bank_init();
}

void use_ledger(int account)
{
    observe_that(account >= 0 && account < BANK_ACCOUNTS, "the ledger has no account %d", account);
    if (ledger_is_slow) {
        at_ledger[account]++;
        observe_await_cue(&answers[account]);
    }
}

static void parse(const char *script)
{
    for (call_count = 0; *script != '\0'; script += *script == ' ') {
        bool follows = *script == '+';
        script += follows;
        struct call *call = &calls[call_count++];
        *call = (struct call){.kind = *script++, .follows = follows};
        if (call->kind == 'k' || call->kind == 's')
            continue;
        call->account = *script++ - '0';
        call->to = call->kind == 't' ? *script++ - '0' : call->account;
        call->amount = *script++ - '0';
        if (*script == 'b') {
            call->amount *= 1000000000;
            script++;
        }
    }
}

static void make(struct call *call)
{
    call->began = ++ticks;
    if (call->kind == 'k')
        call->result = bank_take_ticket();
    else if (call->kind == 'd')
        bank_deposit(call->account, call->amount);
    else if (call->kind == 'w')
        call->result = bank_withdraw(call->account, call->amount);
    else if (call->kind == 't')
        call->result = bank_transfer(call->account, call->to, call->amount);
    else
        call->result = bank_total();
    call->ended = ++ticks;
}

static void *teller(void *first)
{
    struct call *call = first;
    observe_await_cue(&go[call - calls]);
    do
        make(call++);
    while (call < calls + call_count && call->follows);
    return NULL;
}

static void start(int i)
{
    if (calls[i].follows)
        return;
    int error = pthread_create(&threads[i], NULL, teller, &calls[i]);
    observe_that(error == 0, "the test could not start a thread");
}

static void finish(void)
{
    for (int i = 0; i < call_count; i++)
        if (!calls[i].follows)
            pthread_join(threads[i], NULL);
    audit(&books, calls, call_count);
}

void run_in_turn(const char *script)
{
    parse(script);
    for (int i = 0; i < call_count; i++) {
        make(&calls[i]);
        audit(&books, &calls[i], 1);
    }
}

void run_together(const char *script)
{
    parse(script);
    for (int i = 0; i < call_count; i++)
        start(i);
    for (int i = 0; i < call_count; i++)
        if (!calls[i].follows)
            observe_give_cue(&go[i]);
    finish();
}

/* Returns a bit for each account. */
static unsigned accounts_of(const struct call *call)
{
    if (call->kind == 'k')
        return 0;
    return call->kind == 's' ? ~0u : 1u << call->account | 1u << call->to;
}

static bool has_reason_to_wait(const struct call *call)
{
    for (const struct call *other = calls; other < calls + call_count; other++)
        if (other != call && other->began && !other->ended &&
            (other->kind == 's' || (accounts_of(other) & accounts_of(call))))
            return true;
    return false;
}

static bool is_at_ledger(const struct call *call)
{
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        if (at_ledger[account] > 0 && (accounts_of(call) & 1u << account))
            return true;
    return false;
}

static void settle(void)
{
    observe_quiet();
    for (int i = 0; i < call_count; i++) {
        const struct call *call = &calls[i];
        if (!call->began || call->ended || is_at_ledger(call) || has_reason_to_wait(call))
            continue;
        observe_that(call->kind != 'k', "no needless waiting: bank_take_ticket is asleep");
        observe_that(call->kind != 's', "no needless waiting: bank_total is asleep");
        observe_that(false,
                     "no needless waiting: a call on account %d is asleep, though no other call "
                     "shares an account with it",
                     call->account);
    }
}

/* Returns false if nobody was at the ledger. */
static bool let_ledger_answer(void)
{
    bool anyone = false;
    for (int account = 0; account < BANK_ACCOUNTS; account++) {
        for (; at_ledger[account] > 0; at_ledger[account]--) {
            observe_give_cue(&answers[account]);
            anyone = true;
        }
    }
    return anyone;
}

void run_with_slow_ledger(const char *script)
{
    parse(script);
    ledger_is_slow = true;
    for (int i = 0; i < call_count; i++) {
        start(i);
        observe_give_cue(&go[i]);
        settle();
    }
    while (let_ledger_answer())
        settle();
    ledger_is_slow = false;
    finish();
}
