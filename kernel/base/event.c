/* Passes events to their listeners. */
#include "base/event.h"
#include "base/panic.h"

event_listener *event_listeners[LISTENER_LIMIT];

void event_listen(event_listener *listener)
{
    int used = 0;
    while (used < LISTENER_LIMIT && event_listeners[used] != NULL)
        used++;
    ASSERT(used < LISTENER_LIMIT);
    event_listeners[used] = listener;
}

void event_broadcast(enum event event, void *subject)
{
    for (int i = 0; i < LISTENER_LIMIT && event_listeners[i] != NULL; i++)
        event_listeners[i](event, subject);
}
