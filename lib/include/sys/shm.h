/* System V shared memory, which many textbooks use to hold POSIX semaphores. */
#pragma once

#include <sys/ipc.h>

#define SHM_RDONLY 010000

struct shmid_ds;

/* Only the low 30 bits of a key tell one segment from another. */
int shmget(key_t, size_t, int);
/* The address must be null. */
void *shmat(int, const void *, int);
int shmdt(const void *);
/* The only command is IPC_RMID. Attachments outlast it, but no new one can be made. */
int shmctl(int, int, struct shmid_ds *);
