/* Threads allocate, resize and free at random while the process forks. No block disturbs another.
 */
// cpus: 1 4
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, SLOTS = 64, STEPS = 1500, FORKS = 4 };

struct slot {
    unsigned char *memory;
    size_t size;
    unsigned char fill;
};

static void check(const struct slot *slot, size_t size)
{
    /* Bytes that each equal the next are all the same. */
    if (size > 0)
        assert(memcmp(slot->memory, &slot->fill, 1) == 0 &&
               memcmp(slot->memory, slot->memory + 1, size - 1) == 0);
}

static void replace(struct slot *slot, unsigned *seed)
{
    size_t size = 1 + (size_t)rand_r(seed) % (rand_r(seed) % 100 == 0 ? 200000 : 700);
    size_t alignment = 16;
    int way = rand_r(seed) % 4;
    check(slot, slot->size);
    if (way != 0)
        free(slot->memory);
    if (way == 0) {
        unsigned char *moved = realloc(slot->memory, size);
        slot->memory = moved;
        check(slot, size < slot->size ? size : slot->size);
    } else if (way == 1) {
        *slot = (struct slot){.memory = calloc(size, 1)};
        check(slot, size);
    } else if (way == 2) {
        alignment <<= rand_r(seed) % 10;
        assert(posix_memalign((void **)&slot->memory, alignment, size) == 0);
    } else {
        slot->memory = malloc(size);
    }
    assert(slot->memory != NULL && (uintptr_t)slot->memory % alignment == 0);
    slot->size = size;
    slot->fill = (unsigned char)rand_r(seed);
    memset(slot->memory, slot->fill, size);
}

static void *churn(void *seed)
{
    struct slot slots[SLOTS] = {0};
    for (int step = 0; step < STEPS; step++)
        replace(&slots[rand_r(seed) % SLOTS], seed);
    for (int i = 0; i < SLOTS; i++)
        free(slots[i].memory);
    return NULL;
}

static void test_refusals(void)
{
    volatile size_t huge = SIZE_MAX - 8;
    void *memory = NULL;
    assert(malloc(huge) == NULL && errno == ENOMEM);
    assert(calloc(huge / 2 + 6, 2) == NULL);
    assert(posix_memalign(&memory, 24, 8) == EINVAL && memory == NULL);
}

int main(void)
{
    test_refusals();
    pthread_t threads[THREADS];
    unsigned seeds[THREADS] = {1, 2, 3, 4};
    for (int i = 0; i < THREADS; i++)
        assert(pthread_create(&threads[i], NULL, churn, &seeds[i]) == 0);
    for (int i = 0; i < FORKS; i++) {
        if (fork() == 0) {
            free(malloc(100));
            exit(0);
        }
        int status;
        assert(wait(&status) > 0 && status == 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
