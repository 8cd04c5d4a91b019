/* Two processes race on a System V segment. */
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    int id = shmget(ftok("segment.c", 'a'), sizeof(int), IPC_CREAT | 0600);
    pid_t child = fork();
    int *count = shmat(id, NULL, 0);
    ++*count;
    shmdt(count);
    if (child != 0) {
        wait(NULL);
        shmctl(id, IPC_RMID, NULL);
    }
}
