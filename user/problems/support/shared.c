/* Memory and synchronization objects that processes share. */
#include "problem.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

void *new_shared(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        perror("cannot map shared memory");
        exit(1);
    }
    return memory;
}

sem_t *new_semaphores(int count, int value)
{
    sem_t *semaphores = new_shared(count * sizeof *semaphores);
    for (int i = 0; i < count; i++)
        sem_init(&semaphores[i], true, value);
    return semaphores;
}

sem_t *new_semaphore(int value)
{
    return new_semaphores(1, value);
}

pthread_mutex_t *new_mutex(void)
{
    pthread_mutex_t *mutex = new_shared(sizeof(pthread_mutex_t));
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutex_init(mutex, &attributes);
    pthread_mutexattr_destroy(&attributes);
    return mutex;
}

pthread_cond_t *new_condvar(void)
{
    pthread_cond_t *condvar = new_shared(sizeof(pthread_cond_t));
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_cond_init(condvar, &attributes);
    pthread_condattr_destroy(&attributes);
    return condvar;
}

baton_mailbox_t *new_mailbox(int capacity)
{
    baton_mailbox_t *mailbox = new_shared(sizeof *mailbox);
    baton_mailbox_init(mailbox, capacity);
    return mailbox;
}
