/* System V shared memory, which many textbooks use to hold POSIX semaphores. */
#pragma once

#include <sys/ipc.h>

#define SHM_R 0400
#define SHM_W 0200
#define SHM_DEST 01000 /* in the mode: it is removed, and goes with its last attachment */
#define SHM_RDONLY 010000
#define SHM_RND 020000
#define SHMLBA 4096

#define SHM_LOCK 11 /* these two do nothing, as no page is ever swapped out */
#define SHM_UNLOCK 12

typedef unsigned long shmatt_t;

struct shmid_ds {
    struct ipc_perm shm_perm;
    size_t shm_segsz;
    time_t shm_atime;
    time_t shm_dtime;
    time_t shm_ctime;
    pid_t shm_cpid;
    pid_t shm_lpid;
    shmatt_t shm_nattch;
};

int shmget(key_t, size_t, int);
void *shmat(int, const void *, int);
int shmdt(const void *);
int shmctl(int, int, struct shmid_ds *);
