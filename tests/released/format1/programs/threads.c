/* Two threads take two mutexes in opposite orders. */
#include <pthread.h>
#include <stdio.h>

static pthread_mutex_t locks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};

static void *take(void *first)
{
    pthread_mutex_lock(&locks[first != NULL]);
    puts("one taken");
    pthread_mutex_lock(&locks[first == NULL]);
    pthread_mutex_unlock(&locks[0]);
    pthread_mutex_unlock(&locks[1]);
    return NULL;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, take, &other);
    take(NULL);
    return pthread_join(other, NULL);
}
