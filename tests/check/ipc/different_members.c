/* Semaphores of one set do not order each other's users. */
// verdict: race
// report: holding semaphore 0 of set 1
#include "../processes.h"

static int set, *shared;

static void add_under(int member)
{
    change(set, member, -1, 0);
    shared[0]++;
    change(set, member, 1, 0);
}

static void add_under_second(void)
{
    add_under(1);
}

int main(void)
{
    shared = shared_ints();
    set = semget(IPC_PRIVATE, 2, 0600);
    semctl(set, 0, SETALL, (unsigned short[]){1, 1});
    in_child(add_under_second);
    add_under(0);
    reap_all();
}
