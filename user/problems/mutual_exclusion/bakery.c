/* Lamport's bakery algorithm. Each takes a number above all that it sees, and waits for everyone
 * with a lower one. Two can take the same number, and then the lower process goes first. */
#include "contest.h"

static _Atomic bool *choosing;
static _Atomic int *number; /* 0 for one that does not want to enter */

static int highest_number(void)
{
    int highest = 0;
    for (int j = 0; j < processes; j++) {
        int seen = number[j];
        if (seen > highest)
            highest = seen;
    }
    return highest;
}

static bool is_ahead(int j, int i)
{
    int theirs = number[j], mine = number[i];
    return theirs != 0 && (theirs < mine || (theirs == mine && j < i));
}

static void process(void)
{
    int i = me;

    while (wants_to_enter()) {
        choosing[i] = true;
        number[i] = highest_number() + 1;
        choosing[i] = false;
        for (int j = 0; j < processes; j++) {
            while (choosing[j])
                try_again();
            while (is_ahead(j, i))
                try_again();
        }
        critical_section();
        number[i] = 0;
    }
}

void bakery(void)
{
    choosing = new_shared(processes * sizeof *choosing);
    number = new_shared(processes * sizeof *number);
    require_bounded_waiting();
    run_contest(process);
}

/* Wrong on purpose: the same without `choosing`. One that has picked a number and not yet written
 * it is passed over. It can then win the tie against a process that is already inside. */
static void hasty_process(void)
{
    int i = me;

    while (wants_to_enter()) {
        int picked = highest_number() + 1;
        if (i == 0)
            hesitate();
        number[i] = picked;
        for (int j = 0; j < processes; j++)
            while (is_ahead(j, i))
                try_again();
        critical_section();
        number[i] = 0;
    }
}

void bakery_no_choosing(void)
{
    number = new_shared(processes * sizeof *number);
    run_contest(hasty_process);
}
