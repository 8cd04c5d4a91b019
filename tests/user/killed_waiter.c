// status: 0
// output: ^value 1$
// A process killed while it waits takes no permit with it.
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    sem_t *permit =
        mmap(NULL, sizeof *permit, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    sem_init(permit, 1, 0);
    pid_t child = fork();
    if (child == 0)
        return sem_wait(permit);
    usleep(50000);
    kill(child, SIGKILL);
    wait(NULL);
    sem_post(permit);
    int value;
    sem_getvalue(permit, &value);
    printf("value %d\n", value);
}
