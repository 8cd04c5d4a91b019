/* Guards against a hang, and not against the other thread. */
#include "tally.h"
#include <signal.h>
#include <unistd.h>

int tally;

void tally_add(int amount)
{
    signal(SIGPIPE, SIG_IGN);
    alarm(10);
    tally += amount;
    alarm(0);
}
