/* Finds a thread's record from its pthread_t, and remembers what a fork did to the threads. */
#include "posix/thread.h"

#include <string.h>

enum { BUCKETS = 64, GENERATIONS = 8 };

struct library_lock __baton_table_lock = {.unseen = true};

static struct thread *buckets[BUCKETS];
static pthread_t ended_detached[BUCKETS]; /* the latest in each bucket */
static pthread_t threads_started;
static int threads_running;

/* Written only in the child of a fork, while it has one thread. */
static struct {
    pthread_t last_handle;
    pthread_t survivor;
    uint32_t id;
    uint32_t former_ids[GENERATIONS]; /* the survivor's, in the parent, the grandparent, ... */
} last_fork;

static struct thread **link_to(pthread_t handle)
{
    struct thread **link = &buckets[handle % BUCKETS];
    while (*link && (*link)->handle != handle)
        link = &(*link)->next;
    return link;
}

void __baton_table_add(struct thread *thread)
{
    thread->handle = ++threads_started;
    thread->next = NULL;
    *link_to(thread->handle) = thread;
}

void __baton_table_remove(struct thread *thread)
{
    *link_to(thread->handle) = thread->next;
    if (thread->flags & THREAD_DETACHED)
        ended_detached[thread->handle % BUCKETS] = thread->handle;
}

bool __baton_table_was_detached(pthread_t handle)
{
    return handle != 0 && ended_detached[handle % BUCKETS] == handle;
}

struct thread *__baton_table_find(pthread_t handle)
{
    struct thread *thread = *link_to(handle);
    this_thread()->named_no_thread = !thread;
    /* One with no id is still being created. */
    return thread && __atomic_load_n(&thread->block.id, __ATOMIC_RELAXED) ? thread : NULL;
}

int __baton_id_of(pthread_t handle)
{
    if (handle == this_thread()->handle)
        return (int)this_thread_id();
    library_lock_acquire(&__baton_table_lock);
    struct thread *thread = __baton_table_find(handle);
    int id = thread ? thread->block.id : 0;
    library_lock_release(&__baton_table_lock);
    return id;
}

int __baton_count_running(int change)
{
    return __atomic_add_fetch(&threads_running, change, __ATOMIC_ACQ_REL);
}

void __baton_table_after_fork(int old_id, int id)
{
    struct thread *self = this_thread();
    uint32_t *former = last_fork.former_ids;
    if (last_fork.survivor != self->handle)
        memset(former, 0, sizeof last_fork.former_ids);
    memmove(former + 1, former, (GENERATIONS - 1) * sizeof *former);
    former[0] = (uint32_t)old_id;
    last_fork.last_handle = threads_started;
    last_fork.survivor = self->handle;
    last_fork.id = (uint32_t)id;

    /* The others' stacks stay mapped, since the child may have pointers into them. */
    memset(buckets, 0, sizeof buckets);
    buckets[self->handle % BUCKETS] = self;
    threads_running = 1;
    self->next = NULL;
    self->block.id = id;
    self->flags &= THREAD_DETACHED;
    self->cancel_pending = false;
}

bool __baton_left_behind(pthread_t handle)
{
    return handle <= last_fork.last_handle && handle != last_fork.survivor;
}

uint32_t __baton_heir_of(uint32_t id)
{
    for (int i = 0; i < GENERATIONS && last_fork.former_ids[i] != 0; i++)
        if (last_fork.former_ids[i] == id)
            return last_fork.id;
    return 0;
}
