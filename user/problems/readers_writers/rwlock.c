/* Readers and writers with a lock that is made for them. Its policy decides who may starve. */
#include "database.h"

#include <baton/rwlock.h>

static pthread_rwlock_t *lock;

static void reader(void)
{
    while (wants_to_read()) {
        pthread_rwlock_rdlock(lock);
        read_database();
        pthread_rwlock_unlock(lock);
    }
}

static void writer(void)
{
    while (wants_to_write()) {
        pthread_rwlock_wrlock(lock);
        write_database();
        pthread_rwlock_unlock(lock);
    }
}

void with_rwlock(void)
{
    lock = new_shared(sizeof(pthread_rwlock_t));
    baton_rwlock_init(lock, BATON_RWLOCK_FAIR);
    observer_require_bounded_waiting(observer, 0);
    run_database(reader, writer);
}
