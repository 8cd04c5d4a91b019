/* The parent may signal before the child has a handler. */
// verdict: assertion
// report: sends SIGUSR1 to process 4
#include "../processes.h"

static void ignore(int number)
{
    (void)number;
}

static void prepare(void)
{
    signal(SIGUSR1, ignore);
}

int main(void)
{
    pid_t child = in_child(prepare);
    sleep(1);
    kill(child, SIGUSR1);
    reap_all();
}
