/* An alarm that guards against a hang does not ring while the threads get on. */
// verdict: pass
// options: --schedules 150
#include <pthread.h>
#include <unistd.h>

static void *work(void *argument)
{
    usleep(1000);
    return argument;
}

int main(void)
{
    pthread_t worker;
    alarm(5);
    pthread_create(&worker, NULL, work, NULL);
    return pthread_join(worker, NULL);
}
