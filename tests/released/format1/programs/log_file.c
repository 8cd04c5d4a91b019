/* Keeps a log if it can, and loses an update. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

static atomic_int count;

static void *add(void *unused)
{
    int seen = count;
    FILE *log = fopen("log", "a");
    if (log == NULL)
        log = tmpfile();
    if (log == NULL)
        log = fopen("/dev/stdout", "w");
    fprintf(log, "saw %d\n", seen);
    fclose(log);
    count = seen + 1;
    return unused;
}

int main(void)
{
    rename("log", "log.old");
    remove("log.old");
    freopen("errors", "w", stderr);
    pthread_t other;
    pthread_create(&other, NULL, add, NULL);
    add(NULL);
    pthread_join(other, NULL);
    assert(count == 2);
}
