/* The steps of the stress mix: each uses one mechanism once, and checks its rule. */
#pragma once

#include "world.h"

static bool means_no_memory(int error)
{
    return error == ENOMEM || error == EAGAIN || error == ENOSPC || error == ENFILE ||
           error == ENOLCK;
}

/* A time-out or a signal is always allowed, and a lack of memory in a storm. */
static bool went_well(int error)
{
    if (error != ETIMEDOUT && error != EINTR && !(world->stormy && means_no_memory(error)))
        EXPECT_OK(error);
    return error == 0;
}

static int error_if(bool failed)
{
    return failed ? errno : 0;
}

/* Whether to wait with no deadline. In a storm the holder may be dead, so that is rare. */
static bool is_patient(uint64_t *random)
{
    return random_below(random, world->stormy ? 50 : 2) == 0;
}

#define SOON(random) (&(struct timespec[]){from_now(CLOCK_REALTIME, random_below(random, 3))}[0])

static void dawdle(uint64_t *random)
{
    long way = random_below(random, 8);
    if (way == 0)
        usleep(100);
    else if (way < 4)
        sched_yield();
}

static void stay_inside(atomic_int *inside, int most, uint64_t *random)
{
    EXPECT(++*inside <= most);
    dawdle(random);
    --*inside;
}

static void use_semaphore(uint64_t *random)
{
    if (!went_well(error_if(is_patient(random) ? sem_wait(&world->seats)
                                               : sem_timedwait(&world->seats, SOON(random)))))
        return;
    stay_inside(&world->seated, SEATS, random);
    EXPECT_OK(sem_post(&world->seats));
}

static int mend_if_owner_died(int error)
{
    if (error != EOWNERDEAD)
        return error;
    EXPECT(world->stormy);
    world->locked = 0;
    return pthread_mutex_consistent(&world->mutex);
}

static void use_mutex(uint64_t *random)
{
    if (!went_well(mend_if_owner_died(is_patient(random)
                                          ? pthread_mutex_lock(&world->mutex)
                                          : pthread_mutex_timedlock(&world->mutex, SOON(random)))))
        return;
    stay_inside(&world->locked, 1, random);
    EXPECT_OK(pthread_mutex_unlock(&world->mutex));
}

static void use_condvar(uint64_t *random)
{
    int error = mend_if_owner_died(pthread_mutex_lock(&world->mutex));
    while (went_well(error) && world->occupied)
        error = mend_if_owner_died(
            is_patient(random)
                ? pthread_cond_wait(&world->vacant, &world->mutex)
                : pthread_cond_timedwait(&world->vacant, &world->mutex, SOON(random)));
    bool entered = !world->occupied;
    world->occupied = true;
    EXPECT_OK(pthread_mutex_unlock(&world->mutex));
    if (!entered)
        return;
    stay_inside(&world->in_room, 1, random);
    EXPECT_OK(mend_if_owner_died(pthread_mutex_lock(&world->mutex)));
    world->occupied = false;
    EXPECT_OK(pthread_cond_signal(&world->vacant));
    EXPECT_OK(pthread_mutex_unlock(&world->mutex));
}

static void use_rwlock(uint64_t *random)
{
    pthread_rwlock_t *lock = &world->rwlock;
    bool writes = random_below(random, 3) == 0;
    if (!went_well(is_patient(random)
                       ? (writes ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(lock)
                       : (writes ? pthread_rwlock_timedwrlock
                                 : pthread_rwlock_timedrdlock)(lock, SOON(random))))
        return;
    EXPECT_EQUAL(writes ? world->readers : world->writers, 0);
    stay_inside(writes ? &world->writers : &world->readers, writes ? 1 : THREAD_LIMIT, random);
    EXPECT_OK(pthread_rwlock_unlock(lock));
}

/* Hoare's signal makes `if` enough. */
static void use_monitor(uint64_t *random)
{
    if (world->stormy && !is_patient(random))
        return;
    EXPECT_OK(baton_monitor_enter(&world->monitor));
    if (world->busy)
        EXPECT_OK(baton_monitor_wait(&world->monitor, &world->free));
    world->busy = true;
    EXPECT_OK(baton_monitor_leave(&world->monitor));
    stay_inside(&world->using_resource, 1, random);
    EXPECT_OK(baton_monitor_enter(&world->monitor));
    world->busy = false;
    EXPECT_OK(baton_monitor_signal_and_wait(&world->monitor, &world->free));
    EXPECT_OK(baton_monitor_leave(&world->monitor));
}

static void use_semaphore_set(uint64_t *random)
{
    int left = random_below(random, FORKS);
    const baton_semaphore_request_t both[] = {{left, 1, 1}, {(left + 1) % FORKS, 1, 1}};
    if (!went_well(is_patient(random)
                       ? baton_semaphore_set_wait(&world->forks, both, 2)
                       : baton_semaphore_set_timedwait(&world->forks, both, 2, SOON(random))))
        return;
    stay_inside(&world->holding[both[random_below(random, 2)].member], 1, random);
    EXPECT_OK(baton_semaphore_set_signal(&world->forks, both, 2));
}

static void use_event_flags(uint64_t *random)
{
    const int take = BATON_EVENT_FLAGS_CONSUME;
    if (!went_well(is_patient(random) ? baton_event_flags_wait(&world->flags, TOKEN, take, NULL)
                                      : baton_event_flags_timedwait(&world->flags, TOKEN, take,
                                                                    NULL, SOON(random))))
        return;
    stay_inside(&world->flagged, 1, random);
    EXPECT_OK(baton_event_flags_set(&world->flags, TOKEN));
}

static void use_mailbox(uint64_t *random)
{
    baton_message_t message;
    char amount = (char)random_below(random, 100);
    if (amount % 2 == 0) {
        if (went_well(baton_mailbox_timedsend(&world->mailbox, &amount, 1, SOON(random))))
            world->in_mailbox += amount;
    } else if (went_well(baton_mailbox_timedreceive(&world->mailbox, &message, SOON(random)))) {
        world->in_mailbox -= message.data[0];
    }
}

static void use_pipe(uint64_t *random)
{
    char amount = (char)random_below(random, 100);
    if (!went_well(error_if(write(world->pipe[1], &amount, 1) != 1)))
        return;
    world->in_pipe += amount;
    dawdle(random);
    EXPECT_EQUAL(read(world->pipe[0], &amount, 1), 1);
    world->in_pipe -= amount;
}

/* Queues among the others, for what never comes. */
static void *wait_in_vain(void *which)
{
    const baton_semaphore_request_t too_many = {0, 2, 1};
    if (which != NULL)
        return (void *)(long)baton_semaphore_set_wait(&world->forks, &too_many, 1);
    return (void *)(long)baton_event_flags_wait(&world->flags, 2 * TOKEN, 0, NULL);
}

static void fork_and_kill(uint64_t *random)
{
    long way = random_below(random, 3);
    pid_t child = fork();
    if (child == 0 && way == 2)
        execl("sleep", "sleep", "1000", NULL);
    if (child == 0)
        _exit((int)(long)wait_in_vain((void *)way));
    if (!went_well(error_if(child < 0)))
        return;
    dawdle(random);
    EXPECT_OK(kill(child, SIGKILL));
    int status = reap(child);
    EXPECT(status == -SIGKILL || world->stormy);
}

static void create_and_cancel(uint64_t *random)
{
    pthread_t thread;
    if (!went_well(pthread_create(&thread, NULL, wait_in_vain, (void *)random_below(random, 2))))
        return;
    dawdle(random);
    expect_cancelled(thread);
}

static void move_and_change_priority(uint64_t *random)
{
    struct thread_schedule schedule = {.priority = random_below(random, 2),
                                       .policy = SCHED_RR,
                                       .affinity = random_next(random) |
                                                   1u << random_below(random, system_now().cpus)};
    EXPECT_OK(system_call(SYS_thread_set_schedule, 0, &schedule));
    usleep(100); /* so that a higher priority cannot keep a CPU for good */
}

static void (*const steps[])(uint64_t *random) = {
    use_semaphore, use_mutex,         use_condvar,       use_rwlock,
    use_monitor,   use_semaphore_set, use_event_flags,   use_mailbox,
    use_pipe,      fork_and_kill,     create_and_cancel, move_and_change_priority,
};
