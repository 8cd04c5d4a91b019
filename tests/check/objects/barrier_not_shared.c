// verdict: misuse
// report: not process-shared(.|\n)*pthread_barrierattr_setpshared
// A barrier keeps its mark in another place than the rest.
#include "../threads.h"

int main(void)
{
    pthread_barrier_t *both = shared_memory(sizeof *both);
    pthread_barrier_init(both, NULL, 2);
    fork();
    pthread_barrier_wait(both);
    wait(NULL);
}