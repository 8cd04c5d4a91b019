// report: warning: .* together with another process, but it was not set up as process-shared
// output: ^the child woke$
/* It goes on working. The parent waits until its child is queued, so the two are sure to meet. */
#include <baton/semaphore.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    sem_t *go = mmap(NULL, sizeof *go, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    sem_init(go, 0, 0);
    if (fork() == 0) {
        sem_wait(go);
        puts("the child woke");
        return 0;
    }
    for (int value = 0; value == 0; sched_yield())
        baton_semaphore_value(go, &value);
    sem_post(go);
    wait(NULL);
}
