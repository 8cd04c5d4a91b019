/* Event hooks: how the trace and the checker watch the kernel without cluttering it.
 * With nobody listening, an event costs one test. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Each comment gives the subject, and then what a listener may do. */
enum event {
    EVENT_SWITCH,       /* the thread that this CPU is about to run; take no lock */
    EVENT_BLOCK,        /* the queue that the caller now sleeps in; take no lock */
    EVENT_WAKE,         /* the thread whose wait has just ended; take no lock */
    EVENT_RESUME,       /* the queue that the caller slept in; interrupts are off, no lock held */
    EVENT_THREAD_START, /* the thread that the caller starts; may sleep */
    EVENT_THREAD_END,   /* the calling thread, still whole; may sleep */
    EVENT_CALL,         /* the trap frame of a system call that is about to run; may sleep */
    EVENT_RETURN,       /* the same with its result, its objects still attached; may sleep */
    EVENT_FAULT,        /* the struct fault that the caller's program has made; may sleep */
    EVENT_PATROL,       /* the trap frame that VECTOR_PATROL interrupted; interrupts are off */
    EVENT_USE,          /* the struct use that the caller's system call makes; may sleep */
    EVENT_HANDLER,      /* the name of the signal whose handler the caller starts; may sleep */
};

typedef void event_listener(enum event event, void *subject);

enum { LISTENER_LIMIT = 2 };
extern event_listener *event_listeners[LISTENER_LIMIT];

/* Call before any program starts. Listeners are called in the order that they were added. */
void event_listen(event_listener *listener);

void event_broadcast(enum event event, void *subject);

static inline bool event_has_listeners(void)
{
    return event_listeners[0] != NULL;
}

static inline void event_emit(enum event event, void *subject)
{
    if (__builtin_expect(event_has_listeners(), 0))
        event_broadcast(event, subject);
}
