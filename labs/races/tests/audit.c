/* Decides whether each call took effect at one instant, by trying every order of the calls. */
#include "teller.h"

#include <baton/observe.h>
#include <stdio.h>

/* What the call does when it is alone. */
static long perform(struct books *books, const struct call *call)
{
    long total = 0;
    switch (call->kind) {
    case 'k':
        return ++books->tickets;
    case 'd':
        books->balances[call->account] += call->amount;
        return 0;
    case 's':
        for (int account = 0; account < BANK_ACCOUNTS; account++)
            total += books->balances[account];
        return total;
    default:
        if (books->balances[call->account] < call->amount)
            return false;
        books->balances[call->account] -= call->amount;
        if (call->kind == 't')
            books->balances[call->to] += call->amount;
        return true;
    }
}

static bool matches_ledger(const struct books *books)
{
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        if (books->balances[account] != ledger[account])
            return false;
    return true;
}

/* `left` has a bit for each call that is not yet placed. */
static bool may_be_next(const struct call *calls, unsigned left, int candidate)
{
    for (int i = 0; i < CALL_LIMIT; i++)
        if ((left & 1u << i) && calls[i].ended < calls[candidate].began)
            return false;
    return true;
}

static bool find_order(struct books *books, const struct call *calls, unsigned left)
{
    if (left == 0)
        return matches_ledger(books);
    for (int i = 0; i < CALL_LIMIT; i++) {
        struct books after = *books;
        if ((left & 1u << i) && may_be_next(calls, left, i) &&
            perform(&after, &calls[i]) == calls[i].result &&
            find_order(&after, calls, left & ~(1u << i))) {
            *books = after;
            return true;
        }
    }
    return false;
}

static int describe(char *text, const struct call *call)
{
    const char *answer = call->result ? "true" : "false";
    switch (call->kind) {
    case 'k':
        return sprintf(text, "take_ticket() = %ld; ", call->result);
    case 'd':
        return sprintf(text, "deposit(%d, %ld); ", call->account, call->amount);
    case 'w':
        return sprintf(text, "withdraw(%d, %ld) = %s; ", call->account, call->amount, answer);
    case 't':
        return sprintf(text, "transfer(%d, %d, %ld) = %s; ", call->account, call->to, call->amount,
                       answer);
    default:
        return sprintf(text, "total() = %ld; ", call->result);
    }
}

static void describe_ledger(char *text, const struct books *before)
{
    if (matches_ledger(before)) {
        text += sprintf(text, "the balances stayed at");
        for (int account = 0; account < BANK_ACCOUNTS; account++)
            text += sprintf(text, " %ld", ledger[account]);
        sprintf(text, "; ");
        return;
    }
    for (int account = 0; account < BANK_ACCOUNTS; account++)
        if (before->balances[account] != ledger[account])
            text += sprintf(text, "account %d went from %ld to %ld; ", account,
                            before->balances[account], ledger[account]);
}

/* An order that would explain the results may be ruled out by the clock. */
static int describe_timing(char *text, const struct call *calls, int count)
{
    int size = 0;
    for (int early = 0; early < count; early++)
        for (int late = 0; late < count; late++)
            if (calls[early].ended < calls[late].began)
                size +=
                    sprintf(text + size, "call %d ended before %d began; ", early + 1, late + 1);
    return size;
}

void audit(struct books *before, const struct call *calls, int count)
{
    if (find_order(before, calls, (1u << count) - 1))
        return;
    char text[(CALL_LIMIT + BANK_ACCOUNTS) * 80 + CALL_LIMIT * CALL_LIMIT * 20], *end = text;
    for (int i = 0; i < count; i++)
        end += describe(end, &calls[i]);
    end += describe_timing(end, calls, count);
    describe_ledger(end, before);
    observe_that(false, "one instant: %scalls made one at a time could not do that", text);
}
