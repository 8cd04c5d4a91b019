/* Sets of signals. */
#include "posix/internal.h"

#include <signal.h>

/* 0, with errno set, for a number that is no signal. */
static unsigned long bit_of(int number)
{
    return status_of(number > 0 && number < NSIG ? 0 : EINVAL) == 0 ? 1UL << (number - 1) : 0;
}

PUBLIC int sigemptyset(sigset_t *set)
{
    set->__bits = 0;
    return 0;
}

PUBLIC int sigfillset(sigset_t *set)
{
    set->__bits = ~0UL;
    return 0;
}

PUBLIC int sigaddset(sigset_t *set, int number)
{
    unsigned long bit = bit_of(number);
    set->__bits |= bit;
    return bit ? 0 : -1;
}

PUBLIC int sigdelset(sigset_t *set, int number)
{
    unsigned long bit = bit_of(number);
    set->__bits &= ~bit;
    return bit ? 0 : -1;
}

PUBLIC int sigismember(const sigset_t *set, int number)
{
    unsigned long bit = bit_of(number);
    return bit ? (set->__bits & bit) != 0 : -1;
}
