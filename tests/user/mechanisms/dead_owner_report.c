// status: 123
// report: mutex.*door
// report: held by thread .*, which has ended
// A mutex whose owner has ended stays locked, and the report says why.
#include "../../posix/expect.h"

static pthread_mutex_t door = PTHREAD_MUTEX_INITIALIZER;

ROUTINE(lock, pthread_mutex_lock(&door))

int main(void)
{
    in_thread(lock, NULL);
    return pthread_mutex_lock(&door);
}
