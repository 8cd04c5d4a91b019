/* As many threads as the argument says each add one. */
#include "tally.h"
#include <assert.h>
#include <baton/lab.h>
#include <pthread.h>
#include <stdlib.h>

int count;

void *add_one(void *unused)
{
    tally_add(1);
    return unused;
}

int main(int argc, char **argv)
{
    pthread_t threads[2];
    count = (int)strtol(argv[argc - 1], NULL, 10);
    assert(count <= 2);
    for (int i = 0; i < count; i++)
        pthread_create(&threads[i], NULL, add_one, NULL);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    assert(tally == count);
    lab_complete();
}
