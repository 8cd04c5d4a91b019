// verdict: race
// options: --prove
// report: Found in a search
// The try fails only after the write, but a try that fails orders nothing.
#include "../threads.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int letter;

static void sender(void)
{
    letter = 1;
    pthread_mutex_lock(&lock);
}

int main(void)
{
    start(1, sender);
    while (pthread_mutex_trylock(&lock) == 0)
        pthread_mutex_unlock(&lock);
    return letter - 1;
}
