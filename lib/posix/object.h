/* What all synchronization objects share: setting up, destroying, and noting who took one. */
#pragma once

#include "common/fast_path.h"
#include "posix/thread.h"

/* A trace and the checker must see every operation, so under them each is a system call. */
static inline bool fast_paths_are_on(void)
{
    return __builtin_expect(!__baton_program.watched, true);
}

/* The kernel's view of a sem_t, a pthread_mutex_t or any other such type. The library reaches
 * these bytes through no other type. */
static inline struct sync_object *object_of(const void *public_object)
{
    return (struct sync_object *)public_object;
}

/* In a public function: the place in the program that called it. */
#define CALL_SITE ((uint32_t)(uintptr_t)__builtin_return_address(0))

_Static_assert(sizeof(struct __baton_object) == sizeof(struct sync_object), "one layout");
_Static_assert(__BATON_PRIVATE == MARK_PRIVATE, "the initializers spell it out");
_Static_assert(offsetof(pthread_mutex_t, __mark) == MUTEX_MARK_OFFSET &&
                   offsetof(pthread_cond_t, __mark) == MARK_OFFSET &&
                   offsetof(pthread_rwlock_t, __mark) == MARK_OFFSET,
               "the kernel reads the marks");

static inline enum object_mark mark_for(bool is_shared)
{
    return is_shared ? MARK_SHARED : MARK_PRIVATE;
}

static inline uint32_t object_taker(const struct sync_object *object)
{
    return __atomic_load_n(&object->taker, __ATOMIC_ACQUIRE);
}

static inline void object_set_taker(struct sync_object *object, uint32_t id)
{
    __atomic_store_n(&object->taker, id, __ATOMIC_RELEASE);
}

static inline void object_note_taken(struct sync_object *object, uint32_t site)
{
    if (fast_paths_are_on() || !__baton_program.proving)
        __atomic_store_n(&object->site, site, __ATOMIC_RELAXED);
    object_set_taker(object, this_thread_id());
}

/* Makes the kernel let go of the object. Returns 0, or EBUSY if threads wait on it. */
int __baton_object_detach(struct sync_object *object);

/* Detaches it and gives it a first state and setting. Returns as above. */
int __baton_object_init(struct sync_object *object, uint32_t state, uint32_t setting);

/* The same for a kind that stays attached with no waiter. The kernel may still know the address
 * from an object that was never destroyed, whatever the memory holds now. */
int __baton_object_renew(struct sync_object *object, uint32_t state, uint32_t setting);

/* Detaches a lock whose state is 0 when it is free. Also EBUSY, with a warning, if it is held. */
int __baton_object_destroy_lock(struct sync_object *object);

/* Tells the kernel of a misuse, and returns `error`. */
int __baton_misuse(enum misuse misuse, const volatile void *object, int error);

/* The same for an object that seems destroyed, as memory that was never set up may too. */
int __baton_misuse_destroyed(const void *object, unsigned mark, int error);

/* Warns, once, that a destroyed object is being used. It goes on working, as it would on Linux. */
static inline void warn_if_destroyed(const void *object, const unsigned *mark, int *destroyed)
{
    if (__atomic_load_n(destroyed, __ATOMIC_RELAXED) &&
        __atomic_exchange_n(destroyed, false, __ATOMIC_RELAXED))
        __baton_misuse_destroyed(object, *mark, 0);
}

/* A fork changes the id of the thread that calls it. In the child, this rewrites a private lock
 * that the thread took under its old id. The state of a held lock is `held` plus the id. */
void __baton_object_adopt(struct sync_object *object, uint32_t held);
