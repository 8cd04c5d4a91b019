/* What the processes of one round of the stress mix share. */
#pragma once

#include "../../support/survival.h"

#include <baton/event_flags.h>
#include <baton/mailbox.h>
#include <baton/monitor.h>
#include <baton/semaphore_set.h>

enum { SEATS = 2, FORKS = 3, TOKEN = 1 };

static struct world {
    bool stormy;
    atomic_int arrivals, steps, shortages, barrier_leaders;

    sem_t seats;
    pthread_mutex_t mutex; /* robust */
    pthread_cond_t vacant;
    bool occupied;
    pthread_rwlock_t rwlock;
    pthread_barrier_t barrier;
    baton_monitor_t monitor;
    baton_condition_t free;
    bool busy;
    baton_semaphore_set_t forks;
    baton_event_flags_t flags;
    baton_mailbox_t mailbox;
    int pipe[2];

    /* How many threads are inside each. */
    atomic_int seated, locked, in_room, readers, writers, using_resource, holding[FORKS], flagged;
    atomic_long in_mailbox, in_pipe; /* the sum of what was put in and not yet taken out */
} * world;

static void create_locks(int parties)
{
    pthread_mutexattr_t mutex;
    pthread_mutexattr_init(&mutex);
    pthread_mutexattr_setpshared(&mutex, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&mutex, PTHREAD_MUTEX_ROBUST);
    pthread_mutexattr_setprotocol(&mutex, PTHREAD_PRIO_INHERIT);
    EXPECT_OK(pthread_mutex_init(&world->mutex, &mutex));
    EXPECT_OK(pthread_barrier_init(&world->barrier, NULL, parties));
    EXPECT_OK(sem_init(&world->seats, true, SEATS));
}

static void world_create(bool stormy, int parties)
{
    world = shared_memory(sizeof *world);
    world->stormy = stormy;
    create_locks(parties);
    EXPECT_OK(baton_semaphore_set_init(&world->forks, FORKS, (const int[]){1, 1, 1}));
    EXPECT_OK(baton_event_flags_init(&world->flags, TOKEN));
    EXPECT_OK(baton_mailbox_init(&world->mailbox, 2));
    EXPECT_OK(pipe(world->pipe));
}

static void world_expect_balance(void)
{
    int value;
    EXPECT(sem_getvalue(&world->seats, &value) == 0 && value == SEATS);
    for (int i = 0; i < FORKS; i++)
        EXPECT(baton_semaphore_set_value(&world->forks, i, &value) == 0 && value == 1);
    EXPECT_OK(pthread_mutex_trylock(&world->mutex));
    EXPECT_OK(pthread_mutex_unlock(&world->mutex));
    EXPECT_OK(pthread_rwlock_trywrlock(&world->rwlock));
    EXPECT_OK(pthread_rwlock_unlock(&world->rwlock));
    EXPECT_OK(baton_event_flags_trywait(&world->flags, TOKEN, 0, NULL));
    for (baton_message_t message; baton_mailbox_tryreceive(&world->mailbox, &message) == 0;)
        world->in_mailbox -= message.data[0];
    EXPECT_EQUAL(world->in_mailbox, 0);
    EXPECT_EQUAL(world->in_pipe, 0);
}

/* Nothing is destroyed first: a forgotten `destroy` must leak nothing. */
static void world_destroy(void)
{
    close(world->pipe[0]);
    close(world->pipe[1]);
    EXPECT_OK(munmap(world, sizeof *world));
}
