// verdict: assertion
// options: --no-races
// report: exits with status 1
// Two processes count to 4,000, and only the exit status tells of a lost update.
#include "../threads.h"

int main(void)
{
    int *count = shared_memory(sizeof *count);
    pid_t child = fork();
    for (int i = 0; i < 2000; i++)
        ++*count;
    if (child == 0)
        return 7; /* a child's status is its parent's business */
    wait(NULL);
    return *count != 4000;
}
