// status: 123
// report: semaphore
// Whether a reader may unlock for another must not depend on whether that one has ended yet.
#include <pthread.h>

static pthread_mutex_t room = PTHREAD_MUTEX_INITIALIZER;

static void *enter(void *unused)
{
    pthread_mutex_lock(&room);
    return unused;
}

static void *leave(void *unused)
{
    pthread_mutex_unlock(&room);
    return unused;
}

int main(void)
{
    pthread_t reader;
    pthread_create(&reader, NULL, enter, NULL);
    pthread_join(reader, NULL);
    pthread_create(&reader, NULL, leave, NULL);
    pthread_join(reader, NULL);
    pthread_mutex_lock(&room);
}
