// verdict: misuse
// report: has been freed
// The lock orders the two, so it is no race; it is just too late.
#include "../threads.h"

static pthread_mutex_t lock;
static int *block;

static void user(void)
{
    pthread_mutex_lock(&lock);
    *block = 1;
    pthread_mutex_unlock(&lock);
}

int main(void)
{
    block = malloc(sizeof *block);
    start(1, user);
    pthread_mutex_lock(&lock);
    free(block);
    pthread_mutex_unlock(&lock);
    join_all();
}
