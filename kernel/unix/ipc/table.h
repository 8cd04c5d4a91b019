/* The table of System V objects, by id and by key. Every function needs ipc_lock unless it says
 * not. */
#pragma once

#include "unix/ipc/ipc.h"

enum { OBJECT_NAME_SIZE = 48 };

/* An object's use_key orders its making and its removal. These follow it: one for whatever IPC_STAT
 * can see, and then those of its kind. */
enum { STATUS_KEY = 1, FIRST_OWN_KEY };

/* The first field of a set of semaphores, a message queue or a segment. */
struct ipc_object {
    struct list_link link;
    enum ipc_kind kind;
    int id;
    int sleepers; /* who will look at it when they wake, so it stays in being though removed */
    bool is_removed;
    uintptr_t use_key;
    char name[OBJECT_NAME_SIZE];
    struct ipc_status status;
};

struct ipc_operations {
    const char *noun;
    size_t size; /* of the whole structure */
    int use_keys;
    /* Gives a zeroed object its first state, from status.size. `destroy` follows even a failure. */
    long (*set_up)(struct ipc_object *object);
    /* Optional: brings `status` up to date, and puts a new status.capacity into effect. */
    void (*refresh)(struct ipc_object *object);
    /* Optional: ends every wait with -EIDRM. */
    void (*evict)(struct ipc_object *object);
    /* Optional: whether it can still be found by its id, though it has been removed. */
    bool (*lingers)(struct ipc_object *object);
    void (*destroy)(struct ipc_object *object);
};

extern const struct ipc_operations semaphore_operations, message_operations, segment_operations;

extern struct list ipc_objects;

/* NULL if there is none. */
struct ipc_object *table_find(enum ipc_kind kind, int id);

/* Notes the time and the process of a use: `which` is 0 or 1, as in struct ipc_status. */
void table_stamp(struct ipc_object *object, int which, int pid);

/* For a wait on the object: call table_sweep afterwards, since it may have been removed. */
struct wait_limit table_limit(struct wait_limit limit);

/* Frees the removed objects that nobody uses any more. */
void table_sweep(void);

/* Only while no program runs, and without the lock. */
void table_reset(void);
