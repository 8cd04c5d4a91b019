/* Every way in which a program can block, each made to last for ever. */
#pragma once

#include "survival.h"

/* Those before FIRST_WITHOUT_OBJECT wait on objects[0]. */
enum wait {
    ON_SEMAPHORE,
    ON_MUTEX,
    ON_CONDVAR,
    ON_RWLOCK,
    ON_BARRIER,
    ON_FLAGS,
    ON_MONITOR,
    ON_CONDITION,
    ON_SET,
    ON_SEND,
    ON_RECEIVE,
    ON_WORD,
    FIRST_WITHOUT_OBJECT,
    ON_PROCESS_RECEIVE = FIRST_WITHOUT_OBJECT,
    ON_PROCESS_SEND,
    ON_PIPE_READ,
    ON_PIPE_WRITE,
    ON_SLEEP,
    ON_JOIN,
    WAIT_COUNT
};

/* Returns only if the wait ends. `objects` is two objects of zero bytes. The caller's process must
 * have another thread, its first, and a parent that takes no messages. */
static inline long wait_on(enum wait wait, struct sync_object *objects)
{
    static const struct semaphore_request one = {0, 1, 1};
    const uint64_t never = DEADLINE_NEVER;
    struct message message = {0};
    int ends[2];
    long result = 0;
    switch (wait) {
    case ON_SEMAPHORE:
        return system_call(SYS_semaphore_wait, objects, never);
    case ON_MUTEX:
        objects->state = getpid();
        return system_call(SYS_mutex_acquire, objects, never);
    case ON_CONDVAR:
        objects[1].state = gettid();
        return system_call(SYS_condvar_wait, objects, &objects[1], never);
    case ON_RWLOCK:
        objects->state = 1;
        return system_call(SYS_rwlock_acquire, objects, RWLOCK_WRITE, never);
    case ON_BARRIER:
        objects->setting = 2;
        return system_call(SYS_barrier_wait, objects);
    case ON_FLAGS:
        return system_call(SYS_flags_wait, objects, 1, 0, never);
    case ON_MONITOR:
        objects->state = getpid();
        return system_call(SYS_monitor_enter, objects);
    case ON_CONDITION:
        objects->state = gettid();
        return system_call(SYS_monitor_wait, objects, &objects[1], 0);
    case ON_SET:
        objects->setting = 1;
        return system_call(SYS_set_wait, objects, &one, 1, never);
    case ON_SEND:
        return system_call(SYS_mailbox_send, objects, 0, &message, never);
    case ON_RECEIVE:
        return system_call(SYS_mailbox_receive, objects, &message, never);
    case ON_WORD:
        return system_call(SYS_address_wait, objects, 0, never);
    case ON_PROCESS_RECEIVE:
        return system_call(SYS_mailbox_receive, 0, &message, never);
    case ON_PROCESS_SEND:
        while (result == 0)
            result = system_call(SYS_mailbox_send, 0, getppid(), &message, never);
        return result;
    case ON_PIPE_READ:
        EXPECT_OK(pipe(ends));
        return read(ends[0], &message, 1);
    case ON_PIPE_WRITE:
        EXPECT_OK(pipe(ends));
        return write(ends[1], private_memory(MEBIBYTE, PROT_READ, MAP_STACK), MEBIBYTE);
    case ON_SLEEP:
        return system_call(SYS_sleep, never);
    default:
        return system_call(SYS_thread_join, getpid(), never);
    }
}

struct waiter {
    enum wait wait;
    struct sync_object *objects;
};

static inline void *wait_and_never_return(void *argument)
{
    struct waiter waiter = *(struct waiter *)argument;
    long result = wait_on(waiter.wait, waiter.objects);
    fprintf(stderr, "wait %d ended with %ld\n", waiter.wait, result);
    _exit(1);
}

/* Starts a thread for each wait before `end`, with its objects in the page that it returns. */
static inline struct sync_object *start_waiters(enum wait end)
{
    static struct waiter waiters[WAIT_COUNT];
    struct sync_object *page = private_memory(PAGE, READ_WRITE, 0);
    for (enum wait wait = 0; wait < end; wait++) {
        waiters[wait] = (struct waiter){wait, page + 2L * wait};
        start_blocked(wait_and_never_return, &waiters[wait]);
    }
    return page;
}
