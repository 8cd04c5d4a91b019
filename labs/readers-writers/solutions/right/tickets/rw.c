/* Everyone takes a number. A reader waits for the writers before it, and a writer for all. */
#include "rw.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct counts {
    long reads, writes;
};

struct rw {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct counts asked, ended;
};

struct rw *rw_create(void)
{
    struct rw *rw = malloc(sizeof *rw);
    *rw = (struct rw){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    return rw;
}

static void begin(struct rw *rw, bool writes)
{
    pthread_mutex_lock(&rw->lock);
    struct counts before = rw->asked;
    ++*(writes ? &rw->asked.writes : &rw->asked.reads);
    while (rw->ended.writes < before.writes || (writes && rw->ended.reads < before.reads))
        pthread_cond_wait(&rw->changed, &rw->lock);
    pthread_mutex_unlock(&rw->lock);
}

static void end(struct rw *rw, long *count)
{
    pthread_mutex_lock(&rw->lock);
    ++*count;
    pthread_cond_broadcast(&rw->changed);
    pthread_mutex_unlock(&rw->lock);
}

void rw_begin_read(struct rw *rw)
{
    begin(rw, false);
}

void rw_end_read(struct rw *rw)
{
    end(rw, &rw->ended.reads);
}

void rw_begin_write(struct rw *rw)
{
    begin(rw, true);
}

void rw_end_write(struct rw *rw)
{
    end(rw, &rw->ended.writes);
}

void rw_destroy(struct rw *rw)
{
    free(rw);
}
