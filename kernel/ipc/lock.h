/* Taking a program's semaphore, mutex or readers-writers lock, when its fast path has failed. */
#pragma once

#include "ipc/object.h"
#include "sync/spin_phase.h"

/* `mode` is an enum rwlock_mode, which the other two ignore. */
struct lock_type {
    enum object_kind kind;

    /* While the word has the state. The first is the fast path. */
    bool (*take_word)(struct sync_object *word, int mode);
    int (*holder_of_word)(const struct sync_object *word);

    /* While a kernel object has it. The first gives 0 or a negated errno. */
    long (*acquire)(struct kernel_object *object, int mode, struct wait_limit limit);
    int (*holder)(const struct kernel_object *object);
};

/* Goes through the spin phase, and then queues. Returns as `acquire` does. */
long lock_acquire(const struct lock_type *type, user_address address, int mode,
                  struct wait_limit limit);
