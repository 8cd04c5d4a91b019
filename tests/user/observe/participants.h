/* Runs the participants of an observer test. */
#pragma once

#include <assert.h>
#include <baton/observe.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdint.h>

static struct observer *observer;
static void (*participant_body)(int who);

static inline void *take_part(void *who)
{
    participant_body((int)(intptr_t)who);
    return NULL;
}

static inline void run_threads(int count, void (*body)(int who))
{
    pthread_t threads[16];
    participant_body = body;
    for (intptr_t who = 0; who < count; who++)
        assert(pthread_create(&threads[who], NULL, take_part, (void *)who) == 0);
    for (int who = 0; who < count; who++)
        assert(pthread_join(threads[who], NULL) == 0);
}

/* One thread may play several participants, which makes a schedule exact. */
static inline void visit(int who)
{
    observe_request(observer, who);
    observe_enter(observer, who);
    observe_leave(observer, who);
}
