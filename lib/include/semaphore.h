/* POSIX semaphores. A post hands its permit to the waiter of highest priority that came first. */
#pragma once

#include <bits/file_status.h>
#include <bits/open_flags.h>
#include <bits/pthread_types.h>
#include <time.h>

typedef struct {
    struct __baton_object __object;
    int __destroyed;
    __BATON_MARK
} sem_t;

#define SEM_FAILED ((sem_t *)0)
#ifndef SEM_VALUE_MAX
#define SEM_VALUE_MAX 2147483647
#endif

int sem_init(sem_t *, int, unsigned);
int sem_destroy(sem_t *);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_timedwait(sem_t *, const struct timespec *);
int sem_clockwait(sem_t *, clockid_t, const struct timespec *);
int sem_post(sem_t *);
/* Gives 0 while threads wait, as Linux does. <baton/semaphore.h> has the value that goes below. */
int sem_getvalue(sem_t *, int *);

sem_t *sem_open(const char *, int, ...);
int sem_close(sem_t *);
int sem_unlink(const char *);
