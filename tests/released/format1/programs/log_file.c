/* Keeps a log if it can, and loses an update. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

static int count;

static void *add(void *unused)
{
    int seen = __atomic_load_n(&count, __ATOMIC_SEQ_CST);
    FILE *log = fopen("log", "a");
    if (log == NULL)
        log = tmpfile();
    if (log == NULL)
        log = fopen("/dev/stdout", "w");
    fprintf(log, "saw %d\n", seen);
    fclose(log);
    __atomic_store_n(&count, seen + 1, __ATOMIC_SEQ_CST);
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
