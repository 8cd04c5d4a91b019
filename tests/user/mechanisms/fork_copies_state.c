/* A child's copy of a private object has the state that the kernel held for the original. */
// cpus: 1 4
#include "../../posix/expect.h"

#include <baton/mailbox.h>
#include <baton/monitor.h>
#include <baton/semaphore_set.h>

static sem_t stock;
static pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static baton_monitor_t monitor;
static baton_semaphore_set_t set;
static baton_mailbox_t mailbox;
static atomic_bool stop;

ROUTINE(write_once, pthread_rwlock_wrlock(&rwlock) || pthread_rwlock_unlock(&rwlock))
ROUTINE(lock_once, pthread_mutex_lock(&mutex) || pthread_mutex_unlock(&mutex))
ROUTINE(try_lock, pthread_mutex_trylock(&mutex))
ROUTINE(enter_once, baton_monitor_enter(&monitor) || baton_monitor_leave(&monitor))

static void *use_copies(void *unused)
{
    int value;
    baton_message_t message;
    EXPECT_EQUAL(pthread_rwlock_trywrlock(&rwlock), EBUSY);
    EXPECT(pthread_rwlock_unlock(&rwlock) == 0 && write_once(NULL) == NULL);
    EXPECT_EQUAL(in_thread(try_lock, NULL), EBUSY);
    EXPECT(pthread_mutex_unlock(&mutex) == 0 && lock_once(NULL) == NULL);
    EXPECT(baton_monitor_leave(&monitor) == 0 && enter_once(NULL) == NULL);
    EXPECT(baton_semaphore_set_value(&set, 1, &value) == 0 && value == 5);
    EXPECT(baton_mailbox_tryreceive(&mailbox, &message) == 0 && message.size == 2);
    return unused;
}

/* Each look attaches the semaphore for a moment. */
static void *keep_looking(void *unused)
{
    for (int value; !stop;)
        EXPECT(sem_getvalue(&stock, &value) == 0 && value == 3);
    return unused;
}

static void *count_stock(void *unused)
{
    (void)unused;
    int value;
    sem_getvalue(&stock, &value);
    return (void *)(long)value;
}

int main(void)
{
    EXPECT(pthread_rwlock_rdlock(&rwlock) == 0 && pthread_mutex_lock(&mutex) == 0);
    EXPECT(baton_monitor_init(&monitor) == 0 && baton_monitor_enter(&monitor) == 0);
    EXPECT_OK(baton_semaphore_set_init(&set, 2, (int[]){4, 5}));
    EXPECT(baton_mailbox_init(&mailbox, 2) == 0 && baton_mailbox_send(&mailbox, "hi", 2) == 0);
    pthread_t waiters[] = {start_blocked(write_once, NULL), start_blocked(lock_once, NULL),
                           start_blocked(enter_once, NULL)};
    EXPECT_OK(reap(spawn(use_copies, NULL)));
    EXPECT_OK(reap(spawn(use_copies, NULL))); /* the first child took nothing from the originals */
    EXPECT(!pthread_rwlock_unlock(&rwlock) && !pthread_mutex_unlock(&mutex) &&
           !baton_monitor_leave(&monitor));
    for (int i = 0; i < 3; i++)
        EXPECT_OK(finish(waiters[i]));

    sem_init(&stock, false, 3);
    pthread_t looker = start(keep_looking, NULL);
    for (int i = 0; i < 40; i++)
        EXPECT_EQUAL(reap(spawn(count_stock, NULL)), 3);
    stop = true;
    finish(looker);
}
