// verdict: misuse
// report: lets go of room
// The first reader and the writer form a ring, which the last reader's unlock opens on Linux.
#include "../threads.h"

static pthread_mutex_t turnstile, room, count_lock;
static int readers, book[2000];

static void reader(void)
{
    for (int visit = 0; visit < 2; visit++) {
        pthread_mutex_lock(&turnstile);
        pthread_mutex_lock(&count_lock);
        if (readers++ == 0)
            pthread_mutex_lock(&room);
        pthread_mutex_unlock(&count_lock);
        pthread_mutex_unlock(&turnstile);
        usleep(1000);
        for (int page = 0; page < 2000; page++) /* the ring stands for a long while */
            assert(book[page] == 0);
        pthread_mutex_lock(&count_lock);
        if (--readers == 0)
            pthread_mutex_unlock(&room);
        pthread_mutex_unlock(&count_lock);
    }
}

int main(void)
{
    start(2, reader);
    usleep(500);
    pthread_mutex_lock(&turnstile);
    pthread_mutex_lock(&room);
    pthread_mutex_unlock(&room);
    pthread_mutex_unlock(&turnstile);
    join_all();
}