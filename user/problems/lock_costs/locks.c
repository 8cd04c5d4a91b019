/* The three ways to wait for a lock. */
#include "contest.h"

static pthread_spinlock_t spinlock;

static void take_spinlock(void)
{
    pthread_spin_lock(&spinlock);
}

static void release_spinlock(void)
{
    pthread_spin_unlock(&spinlock);
}

void spinning(void)
{
    pthread_spin_init(&spinlock, PTHREAD_PROCESS_PRIVATE);
    compare_sections("spinning", take_spinlock, release_spinlock);
}

static sem_t semaphore;

static void take_semaphore(void)
{
    sem_wait(&semaphore);
}

static void release_semaphore(void)
{
    sem_post(&semaphore);
}

void sleeping(void)
{
    sem_init(&semaphore, false, 1);
    compare_sections("sleeping", take_semaphore, release_semaphore);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void take_mutex(void)
{
    pthread_mutex_lock(&mutex);
}

static void release_mutex(void)
{
    pthread_mutex_unlock(&mutex);
}

void adaptive(void)
{
    compare_sections("adaptive", take_mutex, release_mutex);
}
