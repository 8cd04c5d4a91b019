// verdict: deadlock
// report: Deadlock
// The locks do not nest, but nobody opens the ring, and `main` would end the program.
#include "../threads.h"

static pthread_mutex_t left, right, outer;

static void cross(pthread_mutex_t *first, pthread_mutex_t *second)
{
    pthread_mutex_lock(&outer);
    pthread_mutex_lock(first);
    pthread_mutex_unlock(&outer);
    pthread_mutex_lock(second);
    pthread_mutex_unlock(second);
    pthread_mutex_unlock(first);
}

static void eastward(void)
{
    cross(&left, &right);
}

static void westward(void)
{
    cross(&right, &left);
}

int main(void)
{
    start(1, eastward);
    start(1, westward);
    sleep(1);
}