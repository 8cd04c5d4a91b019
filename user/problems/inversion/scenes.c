/* The scenes. In each, low takes a lock just before high needs it. */
#include "inversion.h"

static pthread_mutex_t mutex;

static void low(void)
{
    pthread_mutex_lock(&mutex);
    wake(HIGH);
    wake(MEDIUM);
    for (int i = 0; i < holding; i++)
        step('L');
    pthread_mutex_unlock(&mutex);
}

/* It has no use for the lock. */
static void medium(void)
{
    for (int i = 0; i < busy; i++)
        step('#');
}

static void high(void)
{
    begin_waiting();
    pthread_mutex_lock(&mutex);
    end_waiting(true);
    step('L');
    pthread_mutex_unlock(&mutex);
}

static void play_with_mutex(const char *title, int protocol)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setprotocol(&attributes, protocol);
    pthread_mutex_init(&mutex, &attributes);
    pthread_mutexattr_destroy(&attributes);
    play(title, low, medium, high);
    pthread_mutex_destroy(&mutex);
}

void no_donation(void)
{
    play_with_mutex("A mutex without donation", PTHREAD_PRIO_NONE);
}

void donation(void)
{
    play_with_mutex("A mutex with donation", PTHREAD_PRIO_INHERIT);
}

static pthread_spinlock_t spinlock;

static void low_with_spinlock(void)
{
    pthread_spin_lock(&spinlock);
    wake(HIGH);
    for (int i = 0; i < holding; i++)
        step('L');
    pthread_spin_unlock(&spinlock);
}

/* pthread_spin_lock would never return here, so this gives up in the end. */
static void high_with_spinlock(void)
{
    begin_waiting();
    for (int i = 0; i < busy; i++) {
        if (pthread_spin_trylock(&spinlock) == 0) {
            end_waiting(true);
            pthread_spin_unlock(&spinlock);
            return;
        }
        step('s');
    }
    end_waiting(false);
}

void spinner(void)
{
    pthread_spin_init(&spinlock, PTHREAD_PROCESS_PRIVATE);
    play("A spinlock", low_with_spinlock, NULL, high_with_spinlock);
    pthread_spin_destroy(&spinlock);
}
