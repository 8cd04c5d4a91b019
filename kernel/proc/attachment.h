/* Attachments: the kernel's own primitives, standing in for the objects in a program's memory.
 *
 * A program's semaphore or mutex is a few bytes, known by their physical address, so it works
 * between processes. While nobody waits, the C library may change it without the kernel. A system
 * call attaches a real primitive, which takes over the state; the last call to leave writes the
 * state back. So a program can scribble on its object, but never on the kernel's.
 */
#pragma once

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
};

struct attachment {
    /* Guarded by its bucket's lock. */
    struct list_link link;
    struct sync_object *object; /* only `state` and `setting` are sure to be in the same page */
    user_address address;       /* where its first user has it */
    enum object_kind kind;
    int users;     /* system calls in progress, each of which holds the page */
    bool lingers;  /* its state does not fit in the object, so it stays until the page goes */
    bool orphaned; /* the memory has been put to another use */

    uint32_t setting;
    int dead_owner; /* of a robust mutex, until its next owner has been told */
    union {
        struct semaphore semaphore;
        struct mutex mutex;
        struct condvar condvar;
        struct rwlock rwlock;
        struct barrier barrier;
        struct event_flags flags;
        struct monitor monitor;
        struct semaphore_set set;
        struct mailbox mailbox;
    };
};

void attachment_init(void);

/* Finds or makes the attachment of the caller's object, or gives a negated errno. May sleep. A
 * system call can have two open, and they are closed when it ends. */
long attachment_open(user_address address, enum object_kind kind, struct attachment **opened);
void attachment_close_all(void);

/* Whether the caller's object lies in memory that a fork shares. */
bool attachment_is_shared(user_address address);

/* For an object that is being destroyed or set up. -EBUSY if threads wait on it. */
long attachment_detach(user_address address);

/* It then counts against the quota, as its page may outlive the process. False if that is used up.
 */
bool attachment_make_linger(struct attachment *attachment);

/* For a fork. The first gives NULL if there is no memory; its primitive is yet to be set up, and it
 * is not in the table until it is added. `visit` runs with the attachment's bucket locked. */
struct attachment *attachment_create(struct sync_object *object, user_address address,
                                     enum object_kind kind, uint32_t setting);
void attachment_add(struct attachment *attachment);
void attachment_visit_all(void (*visit)(struct attachment *attachment, void *context),
                          void *context);

/* For a thread that is ending. */
void attachment_abandon_mutexes(void);

/* For a page that is being freed. */
void attachment_forget_page(const void *page);

/* The program's object that the thread is queued on, or NULL. The caller must hold the thread's
 * wait pin, or have stopped the other CPUs. */
const struct object_use *attachment_waited_on(const struct thread *thread);
