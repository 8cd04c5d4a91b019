/* The lock-order check. It remembers which locks were held while each was taken, and panics the
 * first time that two orders contradict each other, whether or not a deadlock follows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An address inside the call of the function that uses this. */
#define CALLER ((uintptr_t)__builtin_return_address(0) - 1)

enum { LOCK_CLASS_LIMIT = 256, HELD_LOCK_LIMIT = 16 };

/* All the mutexes, or all the spinlocks, that have one name. */
struct lock_class {
    char name[40];
    bool sleeps;
    int rank; /* its place in the kernel's own order, or 0 */
    uint64_t contentions;
    uint64_t followers[LOCK_CLASS_LIMIT / 64]; /* classes taken while one of these was held */
};

/* The part of a lock that the checks know it by. The name must last as long as the lock. */
struct lock_label {
    const char *name;
    struct lock_class *class; /* found on first need */
    unsigned serial;          /* likewise; tells apart the locks of one class */
    bool sleeps;              /* it is a mutex */
};

/* The spinlocks that a CPU holds, or the mutexes that a thread holds, oldest first. */
struct held_locks {
    int count;
    unsigned sections; /* how often the count has come back to zero */
    struct held_lock {
        struct lock_label *label;
        uintptr_t site;
    } locks[HELD_LOCK_LIMIT];
};

extern struct lock_class lock_classes[LOCK_CLASS_LIMIT];

struct lock_class *lock_class_find(struct lock_label *label);

static inline struct lock_class *lock_class_of(struct lock_label *label)
{
    return label->class != NULL ? label->class : lock_class_find(label);
}

/* Checks and records that `label` is being taken, at `site`, while `held` is held. */
void lock_order_check(const struct held_lock *held, struct lock_label *label, uintptr_t site);

/* For turn number `turn` of a wait for a spinlock. */
void spin_waiting_for(struct lock_label *label, unsigned turn);
