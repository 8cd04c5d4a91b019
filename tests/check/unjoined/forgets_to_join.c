// verdict: pass
// options: --schedules 2
// report: main can return while a thread \(greet\) still has work to do
// A sleep is no way to wait for a thread.
#include "../threads.h"

static void *greet(void *unused)
{
    puts("hello");
    return unused;
}

int main(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, greet, NULL);
    sleep(1);
}
