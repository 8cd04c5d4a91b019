// verdict: race
// options: --prove
// report: Found in a search
// A ring buffer between processes, with a semaphore of each kind and a pipe. It has a slot too few.
#include "../processes.h"
#include <fcntl.h>
#include <semaphore.h>
#include <sys/shm.h>

#ifdef RIGHT
enum { ROOM = 2 };
#else
enum { ROOM = 3 };
#endif

static int *slots, filled, ends[2];
static sem_t *room;

static void producer(void)
{
    for (int item = 0;; item = (item + 1) % 4) {
        sem_wait(room);
        slots[item % 2] = item;
        change(filled, 0, 1, 0);
    }
}

static void consumer(void)
{
    for (int slot = 0;; slot = !slot) {
        change(filled, 0, -1, 0);
        write(ends[1], &slots[slot], sizeof *slots);
    }
}

int main(void)
{
    slots = shmat(shmget(ftok(".", 1), 2 * sizeof *slots, IPC_CREAT | 0600), NULL, 0);
    filled = semget(IPC_PRIVATE, 1, 0600);
    room = sem_open("/room", O_CREAT, 0600, ROOM);
    pipe(ends);
    in_child(producer);
    in_child(consumer);
    for (int expected = 0, item;; expected = (expected + 1) % 4) {
        read(ends[0], &item, sizeof item);
        assert(item == expected);
        sem_post(room);
    }
}
