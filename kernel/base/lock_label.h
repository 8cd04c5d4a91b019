/* What the checks on locks (lock_checks.h) keep in each lock, and in each holder of locks. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

struct lock_class *lock_class_find(struct lock_label *label);

static inline struct lock_class *lock_class_of(struct lock_label *label)
{
    return label->class != NULL ? label->class : lock_class_find(label);
}
