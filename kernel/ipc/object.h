/* Kernel objects: the kernel's own primitives, standing in for the objects in a program's memory.
 *
 * A program's semaphore or mutex is a few bytes, known by their physical address, so it works
 * between processes. While nobody waits, the C library may change it without the kernel. A system
 * call attaches a real primitive, which takes over the state; the last call to leave writes the
 * state back. So a program can scribble on its object, but never on the kernel's.
 */
#pragma once

#include "common/fast_path.h"
#include "proc/calls.h"
#include "sync/barrier.h"
#include "sync/condvar.h"
#include "sync/event_flags.h"
#include "sync/mailbox.h"
#include "sync/monitor.h"
#include "sync/rwlock.h"
#include "sync/semaphore.h"
#include "sync/semaphore_set.h"

enum object_kind {
    OBJECT_SEMAPHORE,
    OBJECT_MUTEX,
    OBJECT_CONDVAR,
    OBJECT_RWLOCK,
    OBJECT_BARRIER,
    OBJECT_EVENT_FLAGS,
    OBJECT_MONITOR,
    OBJECT_SEMAPHORE_SET,
    OBJECT_MAILBOX,
    OBJECT_KIND_COUNT
};

/* The name of every primitive here. Reports use the program's own name for the object instead. */
#define PROGRAMS_OWN "of a program"

struct kernel_object {
    /* Guarded by its bucket's lock. */
    struct list_link link;
    struct sync_object *word; /* only `state` and `setting` are sure to be in the same page */
    user_address address;     /* where its first user has it */
    enum object_kind kind;
    int users;     /* system calls in progress, each of which holds the page */
    bool lingers;  /* its state does not fit in the word, so it stays until the page goes */
    bool orphaned; /* the word is no longer its own */

    int only_process; /* the pid of its users, or 0 once a second process has come */

    /* A lock and a condition variable have one queue, and no more to do for a thread that it has
     * woken. For the other kinds this is NULL. */
    const struct wait_queue *queue;
    unsigned woken_and_gone;

    uint32_t setting;
    int dead_owner; /* of a robust mutex, until its next owner has been told */
    union {
        struct semaphore semaphore;
        struct mutex mutex;
        struct {
            struct condvar condvar;
            struct mutex gate;
        };
        struct rwlock rwlock;
        struct barrier barrier;
        struct event_flags flags;
        struct monitor monitor;
        struct semaphore_set set;
        struct mailbox mailbox;
    };
};

/* What one kind of object does. The functions run with the object's bucket locked. */
struct object_type {
    uint32_t least_setting, greatest_setting;

    /* Sets up the primitive. Any state will do, as a program may have written anything. */
    void (*import)(struct kernel_object *object, uint32_t state);
    int (*count_waiters)(const struct kernel_object *object); /* NULL if it has a `queue` */

    /* The rest may be NULL. The first sums the primitive up again, where that is not just 0. */
    uint32_t (*export)(const struct kernel_object *object);
    /* For a kind whose state does not fit in the word: gives a fork's child the same values or
     * messages. False if memory runs out. */
    bool (*copy)(struct kernel_object *twin, struct kernel_object *original);
    void (*dispose)(struct kernel_object *object);
};

extern const struct object_type semaphore_type, mutex_type, condvar_type, rwlock_type, barrier_type,
    event_flags_type, monitor_type, semaphore_set_type, mailbox_type;
extern const struct object_type *const object_types[OBJECT_KIND_COUNT];

void objects_init(void);

/* Finds or makes the kernel object for an address of the caller's, or gives a negated errno. May
 * sleep. Unless it is closed earlier, it is closed when the system call ends. */
long object_open(user_address address, enum object_kind kind, struct kernel_object **opened);
void object_close(struct object_use *use);

/* The same for a second object, which the caller must close. */
long object_open_as(struct object_use *use, user_address address, enum object_kind kind);

/* The kernel's pointer to the caller's object, with a reference to its page; or a negated errno. */
long object_pin(user_address address, struct sync_object **word);

/* Where the enum object_mark of the caller's object is. 0 for Baton's own kinds, which have none.
 */
user_address object_mark_address(user_address address, enum object_kind kind);

/* The limit for a wait on the object. */
struct wait_limit limit_on(const struct kernel_object *object, struct wait_limit limit);

/* It then counts against the quota, as its page may outlive the process. False if that is used up.
 */
bool object_make_linger(struct kernel_object *object);

/* What the word would hold if the object were detached now. */
uint32_t object_export(const struct kernel_object *object);

/* For a fork. The first gives NULL if there is no memory; its primitive is yet to be set up, and it
 * is not in the table until it is added. */
struct kernel_object *object_create(struct sync_object *word, user_address address,
                                    enum object_kind kind, uint32_t setting);
void object_add_to_table(struct kernel_object *object);

/* `visit` runs with the object's bucket locked. */
void objects_visit(void (*visit)(struct kernel_object *object, void *context), void *context);

/* The program's object that the thread is queued on, or NULL. The caller must hold the thread's
 * wait pin, or have stopped the other CPUs. */
const struct object_use *object_waited_on(const struct thread *thread);

/* The two object_handlers: see fork.c and mutexes.c. */
struct address_space *objects_copy_memory(void);
void mutexes_abandon(void);
