/* System V semaphores: a set of counts, of which several can be changed as one step. */
#pragma once

#include <sys/ipc.h>

#define SEM_UNDO 0x1000

#define GETPID 11
#define GETVAL 12
#define GETALL 13
#define GETNCNT 14
#define GETZCNT 15
#define SETVAL 16
#define SETALL 17

/* As on Linux, a program defines `union semun` itself. */
#define _SEM_SEMUN_UNDEFINED 1

struct sembuf {
    unsigned short sem_num;
    short sem_op; /* to add; or 0, to wait until the semaphore is 0 */
    short sem_flg;
};

struct semid_ds {
    struct ipc_perm sem_perm;
    time_t sem_otime;
    time_t sem_ctime;
    unsigned long sem_nsems;
};

int semget(key_t, int, int);
int semop(int, struct sembuf *, size_t);
int semtimedop(int, struct sembuf *, size_t, const struct timespec *);
int semctl(int, int, int, ...);
