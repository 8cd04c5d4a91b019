/* Each misuse of the heap ends its process with a message that names the mistake. */
// report: free\(0x[0-9a-f]+\): the block was freed already
// report: realloc\(0x[0-9a-f]+\): the block was freed already
// report: free\(0x[0-9a-f]+\): invalid pointer
// report: free\(0x[0-9a-f]+\): the program wrote past the end
// report: The heap is damaged at 0x[0-9a-f]+: a write after free
#include <assert.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum misuse {
    FREE_TWICE,
    RESIZE_FREED,
    FREE_LARGE_TWICE,
    FREE_MIDDLE,
    FREE_STACK,
    OVERRUN,
    WRITE_FREED,
    MISUSES
};

/* Calls through these hide the mistakes from the compiler. */
static void *(*volatile allocate)(size_t) = malloc;
static void (*volatile release)(void *) = free;

static void commit(enum misuse misuse)
{
    char *block = allocate(misuse == FREE_LARGE_TWICE ? 1 << 20 : 64);
    allocate(64);
    if (misuse == FREE_MIDDLE)
        block += 16;
    if (misuse == FREE_STACK)
        block = (char *)&misuse;
    if (misuse == OVERRUN)
        block[64] = '\0';
    release(block);
    if (misuse == FREE_TWICE || misuse == FREE_LARGE_TWICE)
        release(block);
    if (misuse == RESIZE_FREED)
        _exit(realloc(block, 100) == NULL);
    if (misuse == WRITE_FREED) {
        memset(block, 0, 64);
        allocate(64);
    }
    _exit(0);
}

int main(void)
{
    for (enum misuse misuse = 0; misuse < MISUSES; misuse++) {
        if (fork() == 0)
            commit(misuse);
        int status;
        assert(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
    }
    return 0;
}
