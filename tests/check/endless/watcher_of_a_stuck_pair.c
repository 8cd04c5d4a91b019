// verdict: deadlock
// Main only watches. The fault is with the two that it waits for.
#include "../threads.h"

static sem_t left, right;
static atomic_int finished;

static void use(sem_t *first, sem_t *second)
{
    sem_wait(first);
    sem_wait(second);
    sem_post(second);
    sem_post(first);
    finished++;
}

static void one(void)
{
    use(&left, &right);
}

static void other(void)
{
    use(&right, &left);
}

int main(void)
{
    sem_init(&left, 0, 1);
    sem_init(&right, 0, 1);
    start(1, one);
    start(1, other);
    while (finished < 2)
        usleep(1000);
    join_all();
}
