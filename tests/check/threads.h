/* Starts and joins threads for the checker's tests, which keeps each test to its point. */
#pragma once

#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static pthread_t started[256];
static int started_count;

static inline void *call(void *body)
{
    ((void (*)(void))body)();
    return NULL;
}

static inline void start(int count, void (*body)(void))
{
    while (count-- > 0)
        pthread_create(&started[started_count++], NULL, call, (void *)body);
}

static inline void join_all(void)
{
    while (started_count > 0)
        pthread_join(started[--started_count], NULL);
}

static inline void *shared_memory(size_t size)
{
    return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}
