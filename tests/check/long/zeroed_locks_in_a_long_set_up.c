// verdict: pass
// options: --schedules 30
// Later schedules do not see these mutexes being zeroed, and must not call them uninitialized.
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static int table[5000];

static void *add(void *lock)
{
    pthread_mutex_lock(lock);
    table[0] += table[1];
    pthread_mutex_unlock(lock);
    return NULL;
}

int main(void)
{
    pthread_t other;
    pthread_mutex_t local, *block = malloc(sizeof *block);
    for (int i = 0; i < 5000; i++)
        table[i] = i;
    memset(&local, 0, sizeof local);
    memset(block, 0, sizeof *block);
    add(&local);
    pthread_create(&other, NULL, add, block);
    add(block);
    pthread_join(other, NULL);
    free(block);
}
