/* What System V's objects and POSIX queues order. Each schedule finds none left from the last. */
// verdict: pass
// options: --schedules 200
#include "../processes.h"

#include <mqueue.h>
#include <sys/msg.h>
#include <sys/shm.h>

enum { LOCK, ARRIVED, FRESH = IPC_CREAT | IPC_EXCL | 0600 };

static int set, box, *shared;
static mqd_t slot;

static void work(int me)
{
    long token = 1;
    char letter;
    shared[me] = 1;
    change(set, ARRIVED, -1, 0);
    change(set, ARRIVED, 0, 0);
    assert(shared[!me] == 1);

    msgrcv(box, &token, 0, 0, 0);
    shared[2]++;
    msgsnd(box, &token, 0, 0);

    mq_send(slot, "x", 1, 0); /* whoever fills its one place has a lock */
    shared[3]++;
    mq_receive(slot, &letter, 1, NULL);

    change(set, LOCK, -1, SEM_UNDO);
    shared[4]++;
}

static void work_first(void)
{
    work(0);
}

static void work_second(void)
{
    work(1);
}

int main(void)
{
    set = semget(1, 2, FRESH);
    box = msgget(1, FRESH);
    slot = mq_open("/slot", O_CREAT | O_EXCL | O_RDWR, 0600, &(struct mq_attr){0, 1, 1, 0});
    shared = shmat(shmget(1, 64, FRESH), NULL, 0);
    assert(set == 1 && box == 1 && slot >= 0 && shared[2] == 0);
    semctl(set, 0, SETALL, (unsigned short[]){1, 2});
    msgsnd(box, &(long){1}, 0, 0);
    in_child(work_first);
    in_child(work_second);
    reap_all();
    assert(shared[2] == 2 && shared[3] == 2 && shared[4] == 2);
}
