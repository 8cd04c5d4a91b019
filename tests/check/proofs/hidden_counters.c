// verdict: assertion
// options: --prove
// report: Found in a search
// A counter fails as it wraps. The tests of proofs also hide it in other places, with -DPLACE.
#include "../threads.h"
#include <errno.h>
#include <sys/sem.h>

enum {
    LOCAL,
    FLOAT_REGISTER,
    SAVED_REGISTER,
    THREAD_LOCAL,
    ERRNO,
    HEAP,
    SEMAPHORE,
    PIPE,
    SYSTEM_V,
    STREAM
};

#ifndef PLACE
#define PLACE LOCAL
#endif

#ifdef RIGHT
enum { ROUNDS = 40, LIMIT = 41 };
#else
enum { ROUNDS = 400, LIMIT = 300 };
#endif

static atomic_int beat;
static _Thread_local int own;
static sem_t count;
static int ends[2], set, *block;
static char text[ROUNDS + 2];
static FILE *stream;

static void check(int value)
{
    assert(value < LIMIT);
}

/* Each returns the count, which wraps at ROUNDS. */
static int count_in_semaphore(void)
{
    int value;
    sem_post(&count);
    sem_getvalue(&count, &value);
    while (value == ROUNDS && sem_trywait(&count) == 0)
        continue;
    return value;
}

static int count_in_pipe(void)
{
    int value = 0;
    read(ends[0], &value, sizeof value);
    value = (value + 1) % ROUNDS;
    write(ends[1], &value, sizeof value);
    return value;
}

static int count_in_system_v(void)
{
    semctl(set, 0, SETVAL, (semctl(set, 0, GETVAL) + 1) % ROUNDS);
    return semctl(set, 0, GETVAL);
}

static int count_in_stream(void)
{
    fputc('.', stream);
    if (ftell(stream) == ROUNDS)
        rewind(stream);
    return (int)ftell(stream);
}

static void count_in_registers(void)
{
    int word = 0;
    if (PLACE == FLOAT_REGISTER)
        __asm__ volatile("0: xorpd %%xmm5, %%xmm5; mov $1, %%eax; movd %%eax, %%xmm6\n"
                         "1: paddd %%xmm6, %%xmm5; xor %%eax, %%eax; xchg %%eax, (%0)\n"
                         "movd %%xmm5, %%eax; cmp %1, %%eax; je 0b; cmp %2, %%eax; jl 1b"
                         :
                         : "D"(&word), "i"(ROUNDS), "i"(LIMIT)
                         : "eax", "xmm5", "xmm6", "cc", "memory");
    else
        __asm__ volatile("0: xor %%r13d, %%r13d\n"
                         "1: inc %%r13d; xor %%eax, %%eax; xchg %%eax, (%0)\n"
                         "cmp %1, %%r13d; je 0b; cmp %2, %%r13d; jl 1b"
                         :
                         : "D"(&word), "i"(ROUNDS), "i"(LIMIT)
                         : "eax", "r13", "cc", "memory");
    check(LIMIT);
}

static void beat_time(void)
{
    for (;;)
        beat = !beat;
}

int main(void)
{
    sem_init(&count, 0, 0);
    pipe(ends);
    write(ends[1], &own, sizeof own);
    set = semget(IPC_PRIVATE, 1, 0600);
    block = calloc(1, sizeof *block);
    stream = fmemopen(text, sizeof text, "w");
    start(1, beat_time);
    for (int local = 0;; atomic_load(&beat)) {
        switch (PLACE) {
        case LOCAL:
            check(local = (local + 1) % ROUNDS);
            break;
        case THREAD_LOCAL:
            check(own = (own + 1) % ROUNDS);
            break;
        case ERRNO:
            check(errno = (errno + 1) % ROUNDS);
            break;
        case HEAP:
            check(*block = (*block + 1) % ROUNDS);
            break;
        case SEMAPHORE:
            check(count_in_semaphore());
            break;
        case PIPE:
            check(count_in_pipe());
            break;
        case SYSTEM_V:
            check(count_in_system_v());
            break;
        case STREAM:
            check(count_in_stream());
            break;
        default:
            count_in_registers();
        }
    }
}
