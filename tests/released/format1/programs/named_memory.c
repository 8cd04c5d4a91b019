/* Two processes lose an update in named shared memory, though each half is under a semaphore. */
#include <assert.h>
#include <fcntl.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    int descriptor = shm_open("/count", O_CREAT | O_RDWR, 0600);
    ftruncate(descriptor, sizeof(int));
    int *count = mmap(NULL, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    sem_t *guard = sem_open("/guard", O_CREAT, 0600, 1);
    pid_t child = fork();
    sem_wait(guard);
    int seen = *count;
    sem_post(guard);
    sem_wait(guard);
    *count = seen + 1;
    sem_post(guard);
    if (child == 0)
        return munmap(count, sizeof(int));
    wait(NULL);
    sem_unlink("/guard");
    shm_unlink("/count");
    assert(*count == 2);
}
