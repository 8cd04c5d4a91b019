// verdict: assertion
// options: --schedules 60 --seed 4
// Each process takes a number under the lock, but prints it after. No lock of the library's is
// shared, so only the order of the two writes shows the mistake.
#include "../threads.h"

int main(void)
{
    struct {
        sem_t lock;
        int lines;
    } *shared = shared_memory(sizeof *shared);
    FILE *log = tmpfile();
    sem_init(&shared->lock, 1, 1);
    bool is_child = fork() == 0;
    sem_wait(&shared->lock);
    int number = ++shared->lines;
#ifdef RIGHT
    dprintf(fileno(log), "%d", number);
#endif
    sem_post(&shared->lock);
#ifndef RIGHT
    dprintf(fileno(log), "%d", number);
#endif
    if (is_child)
        return 0;
    wait(NULL);
    rewind(log);
    assert(fgetc(log) == '1');
}
