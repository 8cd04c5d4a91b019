/* The library's record of a thread, and the parts that create, find and schedule one. */
#pragma once

#include "posix/internal.h"

#include <pthread.h>

enum { DEFAULT_STACK_SIZE = 8 * 1024 * 1024 };

enum thread_flag { THREAD_DETACHED = 1, THREAD_CLAIMED = 2, THREAD_FINISHED = 4 };

/* It lies at the top of the thread's mapping, above its _Thread_local variables and its stack. */
struct thread {
    struct thread_block block;
    int cancel_pending;
    pthread_t handle; /* a serial number, so that a stale one finds nothing; a fork keeps it */
    unsigned flags;   /* enum thread_flag, changed atomically */
    void *(*routine)(void *);
    void *argument;
    void *result;
    pthread_attr_t attributes; /* with the stack that it really has */
    char *mapping;             /* null for a program's first thread */
    size_t mapping_size;
    struct thread *next; /* in the table while it has a handle, then in the stack cache */

    /* Only the thread itself uses these. */
    struct __baton_cleanup *cleanups;
    void (*drop_key_values)(void);
    struct heap_cache *heap_cache; /* null until it has made enough `heap_calls` */
    struct library_lock *outer_lock;
    int locks_held;
    bool cancel_drops_lock;
    bool named_no_thread; /* the last handle that it looked up was no thread's */
    uint8_t heap_calls;
};

static inline struct thread *this_thread(void)
{
    struct thread *self;
    __asm__("mov %%fs:0, %0" : "=r"(self));
    return self;
}

/* The kernel's id for the caller. It changes in the child of a fork. */
static inline uint32_t this_thread_id(void)
{
    uint32_t id;
    __asm__ volatile("mov %%fs:%c1, %0" : "=r"(id) : "i"(offsetof(struct thread_block, id)));
    return id;
}

/* thread_memory.c */

/* How many bytes a record and its _Thread_local variables may need. */
size_t __baton_record_size(void);
/* Makes a fresh record in the __baton_record_size() bytes below `top`. */
struct thread *__baton_record_place(char *top);
/* Returns a fresh record with a stack, or null if memory has run out. */
struct thread *__baton_thread_allocate(const pthread_attr_t *attributes);
/* Its memory is reused once the kernel says that the thread is gone, so it may be the caller. */
void __baton_thread_free(struct thread *thread);

/* thread_table.c */

/* Guards the table. A record that was found stays valid while this is held. */
extern struct library_lock __baton_table_lock;

void __baton_table_add(struct thread *thread);
void __baton_table_remove(struct thread *thread);
struct thread *__baton_table_find(pthread_t handle);
/* Whether it is a detached thread that ended lately. */
bool __baton_table_was_detached(pthread_t handle);
/* Takes the lock itself. Returns the kernel's id, or 0 if there is no such thread. */
int __baton_id_of(pthread_t handle);
/* Counts a thread as started (1) or finished (-1), and returns how many are left. */
int __baton_count_running(int change);

/* In the child of a fork: forgets every thread but the caller, whose id has changed. */
void __baton_table_after_fork(int old_id, int id);
/* Whether `handle` is a thread that a fork left behind in the parent. */
bool __baton_left_behind(pthread_t handle);
/* If the thread that forked this process was once known as `id`, its id now; else 0. */
uint32_t __baton_heir_of(uint32_t id);

/* c/memory/cache.c */

/* For a thread that ends: gives malloc's cache back to the heap, and opens no other. */
void __baton_cache_close(void);

/* schedule.c */

bool __baton_priority_valid(int policy, int priority);
/* Narrows `set` to the CPUs that exist. Returns 0 if none is left. */
uint32_t __baton_affinity_from(size_t size, const cpu_set_t *set);
int __baton_affinity_to(uint32_t affinity, size_t size, cpu_set_t *set);
