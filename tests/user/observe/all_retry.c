/* Progress is broken when all the waiters keep retrying, and not while one of them is stopped. */
// status: 134
// output: no alarm so far
// report: progress: participant [01] and 1 other keep trying to enter the section
#include "participants.h"

#include <stdio.h>

int main(void)
{
    observer = observer_create("the section", 3);
    observer_require_progress(observer);
    observe_request(observer, 0);
    observe_request(observer, 1);
    for (int who = 0; who < 2; who++)
        for (int i = 0; i < 200; i++)
            observe_retry(observer, who);
    printf("no alarm so far\n");
    fflush(stdout);

    for (int i = 0; i < 200; i++)
        observe_retry(observer, (i + 1) % 2);
}
