// verdict: assertion
// options: --no-races
// Each side holds a lock, but not the same one.
#include "../threads.h"

static pthread_mutex_t ours, theirs;
static int counter;

static void careful(void)
{
    pthread_mutex_lock(&ours);
    int before = counter;
    counter++;
    assert(counter == before + 1);
    pthread_mutex_unlock(&ours);
}

static void careless(void)
{
    pthread_mutex_lock(&theirs);
    counter++;
    pthread_mutex_unlock(&theirs);
}

int main(void)
{
    start(1, careful);
    start(60, careless);
    join_all();
}
