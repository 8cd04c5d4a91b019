// verdict: pass
// options: --schedules 150
// Unordered threads get each other's blocks and stacks, and write to neighbouring bytes.
#include "../threads.h"

static char bytes[4];
static _Thread_local int own;

static void fill(int *place)
{
    *place = 1;
}

static void *worker(void *byte)
{
    int local, *block = malloc(sizeof *block);
    fill(&local);
    fill(block);
    fill(&own);
    block = realloc(block, 200);
    fill(block + 40);
    free(block);
    *(char *)byte = 1;
    return NULL;
}

int main(void)
{
    for (size_t i = 0; i < sizeof bytes; i++) {
        pthread_t thread;
        pthread_create(&thread, NULL, worker, &bytes[i]);
        pthread_detach(thread);
        sleep(1);
    }
    pthread_exit(NULL);
}
