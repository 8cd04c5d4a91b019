/* Two processes take two System V semaphores in opposite orders. */
// verdict: deadlock
// report: process 3 -> semaphore 1 of set 1 -> process 4
// report: waits on semaphore 0 of set 1, now 0
#include "../processes.h"

static int set;

static void take_both(int first)
{
    change(set, first, -1, 0);
    change(set, !first, -1, 0);
    semop(set, (struct sembuf[]){{0, 1, 0}, {1, 1, 0}}, 2);
}

static void other_way(void)
{
    take_both(1);
}

int main(void)
{
    set = semget(42, 2, IPC_CREAT | IPC_EXCL | 0600);
    assert(semctl(set, 0, SETALL, (unsigned short[]){1, 1}) == 0);
    in_child(other_way);
    take_both(0);
    reap_all();
}
