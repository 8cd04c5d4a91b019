// verdict: misuse
// report: waits on a condition variable without holding lock
// The wait comes with no lock before it.
#include <pthread.h>

static pthread_mutex_t lock;
static pthread_cond_t changed;

int main(void)
{
    pthread_cond_wait(&changed, &lock);
}
