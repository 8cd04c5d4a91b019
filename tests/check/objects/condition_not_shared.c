// verdict: misuse
// report: not process-shared.*pthread_condattr_setpshared
// The condition variable was set up with no attributes.
#include "../threads.h"

int main(void)
{
    pthread_cond_t *changed = shared_memory(sizeof *changed);
    pthread_cond_init(changed, NULL);
    fork();
    pthread_cond_signal(changed);
    wait(NULL);
}