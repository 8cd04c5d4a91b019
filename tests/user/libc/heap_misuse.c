/* Each misuse of the heap ends its process with a message that names the mistake. */
// report: free\(0x[0-9a-f]+\): the block was freed already
// report: realloc\(0x[0-9a-f]+\): the block was freed already
// report: free\(0x[0-9a-f]+\): invalid pointer
// report: free\(0x[0-9a-f]+\): the program wrote past the end
// report: The heap is damaged at 0x[0-9a-f]+: a write after free
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum misuse {
    FREE_TWICE,
    RESIZE_FREED,
    FREE_LARGE_TWICE,
    FREE_IN_TWO_THREADS,
    FREE_UNMAPPED,
    FREE_MIDDLE,
    FREE_STACK,
    OVERRUN,
    WRITE_FREED,
    MISUSES
};

/* Calls through these hide the mistakes from the compiler. */
static void *(*volatile allocate)(size_t) = malloc;
static void (*volatile release)(void *) = free;

static void *release_there(void *block)
{
    release(block);
    return NULL;
}

static void commit(enum misuse misuse, size_t size, int calls_before)
{
    for (int i = 0; i < calls_before; i++) /* enough of them give the thread a cache */
        release(allocate(size));
    char *block = allocate(misuse == FREE_LARGE_TWICE ? 1 << 20 : size);
    allocate(size);
    if (misuse == FREE_UNMAPPED)
        block = (char *)4096;
    if (misuse == FREE_MIDDLE)
        block += 16;
    if (misuse == FREE_STACK)
        block = (char *)&misuse;
    if (misuse == OVERRUN)
        block[size] = '\0';
    release(block);
    if (misuse == FREE_TWICE || misuse == FREE_LARGE_TWICE)
        release(block);
    pthread_t other;
    if (misuse == FREE_IN_TWO_THREADS && pthread_create(&other, NULL, release_there, block) == 0)
        pthread_join(other, NULL);
    if (misuse == RESIZE_FREED)
        _exit(realloc(block, 100) == NULL);
    if (misuse == WRITE_FREED) {
        memset(block, 0, 64);
        allocate(size);
    }
    _exit(0);
}

int main(void)
{
    for (enum misuse misuse = 0; misuse < MISUSES; misuse++) {
        for (int way = 0; way < 4; way++) {
            if (fork() == 0)
                commit(misuse, way % 2 ? 2000 : 64, way / 2 * 100);
            int status;
            assert(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
        }
    }
    return 0;
}
