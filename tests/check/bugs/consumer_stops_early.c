// verdict: deadlock
// report: one more signal on spaces,\s+but thread 4 \(call\),\s+which gave the last, has ended
// The consumer takes two items of the producer's five, and the buffer holds only two more.
#include "../threads.h"

static sem_t spaces, items;

static void consumer(void)
{
    for (int i = 0; i < 2; i++) {
        sem_wait(&items);
        sem_post(&spaces);
    }
}

int main(void)
{
    sem_init(&spaces, 0, 2);
    sem_init(&items, 0, 0);
    start(1, consumer);
    for (int i = 0; i < 5; i++) {
        sem_wait(&spaces);
        sem_post(&items);
    }
}
