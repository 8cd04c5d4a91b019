// verdict: deadlock
// report: both orders: process \d has semaphore \d of set 1
// Two processes take two System V semaphores in both orders, for ever, while their parent ticks.
#include "../threads.h"
#include <sys/sem.h>

static int set;

static void add(int number, int change)
{
    semop(set, &(struct sembuf){.sem_num = number, .sem_op = change}, 1);
}

static void work(int first)
{
    for (;;) {
        add(first, -1);
        add(1 - first, -1);
        add(1 - first, 1);
        add(first, 1);
    }
}

int main(void)
{
    set = semget(IPC_PRIVATE, 2, 0600);
    semctl(set, 0, SETALL, (unsigned short[]){1, 1});
    for (int first = 0; first < 2; first++) {
        if (fork() == 0)
            work(first);
    }
    for (;;)
        sleep(1);
}
