// verdict: pass
// options: --schedules 5
// report: Note: fork copied the semaphore printer
// The semaphore keeps nobody out, but nothing is asserted, so only a note can tell of it.
#include "../threads.h"

static sem_t printer;

int main(void)
{
    sem_init(&printer, 1, 1);
    fork();
    sem_wait(&printer);
    puts("a page");
    sem_post(&printer);
    wait(NULL);
}
