// status: 123
// report: mutex.*door
// report: relock_report\.c:16
// A normal mutex that is locked twice is reported, with the line of the first lock.
#include <pthread.h>

static pthread_mutex_t door = PTHREAD_MUTEX_INITIALIZER;

static int lock_again(void)
{
    return pthread_mutex_lock(&door);
}

int main(void)
{
    pthread_mutex_lock(&door);
    return lock_again();
}
