// verdict: pass
// options: --prove
// report: Proved
// The library's reads and writes are ordered by the lock, or keep to their own part of an array.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char text[8] = "1", halves[4] = "a7";
static int number;

static void *work(void *is_main)
{
    if (is_main)
        printf("%.1s\n", halves);
    else
        halves[1] = '8';
    pthread_mutex_lock(&lock);
    sscanf(text, "%d", &number);
    snprintf(text, sizeof text, "%d", atoi(text) + number);
    puts(text);
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    pthread_t other;
    pthread_create(&other, NULL, work, NULL);
    work(&other);
    pthread_join(other, NULL);
}
