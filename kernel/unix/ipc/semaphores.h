/* A System V set of semaphores. Every function needs ipc_lock. */
#pragma once

#include "unix/ipc/table.h"
#include <sys/sem.h>

enum { MEMBERS_IN_ROW = 256 };

struct set_member {
    int value;
    int pid;   /* of the last to change it */
    int taker; /* a thread id, for reports */
};

/* What is to be added to each semaphore when a process ends, for its SEM_UNDO operations. */
struct undo {
    struct list_link link;
    int pid;
    short amounts[];
};

struct semaphores {
    struct ipc_object object;
    struct set_member *rows[IPC_MEMBER_LIMIT / MEMBERS_IN_ROW];
    struct list undos;
    struct wait_queue waiters;
};

/* One call of semop. */
struct semaphore_operation {
    struct ipc_request request;
    struct semaphores *set;
    const struct sembuf *steps;
    size_t count;
    struct undo *undo;             /* its process's, if any step has SEM_UNDO */
    const struct sembuf *obstacle; /* the step that could not be taken */
};

static inline struct set_member *member_of(const struct semaphores *set, size_t number)
{
    return &set->rows[number / MEMBERS_IN_ROW][number % MEMBERS_IN_ROW];
}

/* A wait for a permit follows whoever raised the semaphore, and a wait for 0 whoever lowered it. */
static inline uintptr_t member_key(const struct semaphores *set, size_t number, bool is_raised)
{
    return set->object.use_key + FIRST_OWN_KEY + 2 * number + is_raised;
}

void member_name(const struct semaphores *set, size_t number, char *name, size_t size);

/* Takes all the steps as one, waiting until that is possible. */
long semaphores_operate(struct semaphore_operation *operation, struct wait_limit limit);

/* Sets a value, and forgets what was to be undone to it. Call semaphores_serve afterwards. */
void semaphores_assign(struct semaphores *set, size_t number, int value);
void semaphores_serve(struct semaphores *set);

/* For a process that has ended, in every set. */
void semaphores_undo(int pid);
