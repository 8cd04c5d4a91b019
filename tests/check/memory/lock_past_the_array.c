// verdict: misuse
// report: after forks
// To form the address just past an array is allowed, but not to use it.
#include "../threads.h"

static pthread_mutex_t forks[5];

int main(void)
{
    for (int seat = 0; seat < 5; seat++)
        pthread_mutex_lock(&forks[seat + 1]);
}