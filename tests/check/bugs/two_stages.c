// verdict: assertion
// report: second == first
// The reader must come after some writer's first stage and before all 99 second stages.
#include "../threads.h"

static pthread_mutex_t first_lock, second_lock;
static int first_value, second_value;

static void writer(void)
{
    pthread_mutex_lock(&first_lock);
    first_value = 1;
    pthread_mutex_unlock(&first_lock);
    pthread_mutex_lock(&second_lock);
    second_value = 1;
    pthread_mutex_unlock(&second_lock);
}

static void reader(void)
{
    pthread_mutex_lock(&first_lock);
    int first = first_value;
    pthread_mutex_unlock(&first_lock);
    if (first == 0)
        return;
    pthread_mutex_lock(&second_lock);
    int second = second_value;
    pthread_mutex_unlock(&second_lock);
    assert(second == first);
}

int main(void)
{
    start(99, writer);
    start(1, reader);
    join_all();
}
