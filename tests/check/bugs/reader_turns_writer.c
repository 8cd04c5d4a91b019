// verdict: deadlock
// report: wants table for writing, while it still has it for reading
// A reader asks to write without letting go, and so waits for itself, while a clock ticks on.
#include "../threads.h"

static pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;

static void editor(void)
{
    pthread_rwlock_rdlock(&table);
    pthread_rwlock_wrlock(&table);
}

int main(void)
{
    start(1, editor);
    for (;;)
        sleep(1);
}
