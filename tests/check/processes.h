/* What the checker's tests of processes and signals share. */
#pragma once

#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sem.h>
#include <sys/wait.h>
#include <unistd.h>

static inline int *shared_ints(void)
{
    return mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
}

static inline pid_t in_child(void (*routine)(void))
{
    pid_t child = fork();
    if (child == 0) {
        routine();
        exit(0);
    }
    return child;
}

static inline void reap_all(void)
{
    for (int status; wait(&status) > 0;)
        assert(status == 0);
}

static inline void change(int set, int member, int amount, int flags)
{
    semop(set, &(struct sembuf){member, amount, flags}, 1);
}

static inline void mask(int how, int number)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    sigprocmask(how, &set, NULL);
}
