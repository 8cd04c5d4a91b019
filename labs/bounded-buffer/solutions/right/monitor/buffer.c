/* Hoare's monitor: a signalled thread runs at once, so `if` is enough. */
#include "buffer.h"

#include <baton/monitor.h>
#include <stdlib.h>

struct buffer {
    baton_monitor_t monitor;
    baton_condition_t has_room, has_item;
    long capacity, added, removed;
    long slots[BUFFER_CAPACITY_LIMIT];
};

struct buffer *buffer_create(int capacity)
{
    struct buffer *buffer = calloc(1, sizeof *buffer);
    buffer->capacity = capacity;
    return buffer;
}

void buffer_put(struct buffer *buffer, long item)
{
    baton_monitor_enter(&buffer->monitor);
    if (buffer->added - buffer->removed == buffer->capacity)
        baton_monitor_wait(&buffer->monitor, &buffer->has_room);
    buffer->slots[buffer->added++ % BUFFER_CAPACITY_LIMIT] = item;
    baton_monitor_signal_and_leave(&buffer->monitor, &buffer->has_item);
}

long buffer_get(struct buffer *buffer)
{
    baton_monitor_enter(&buffer->monitor);
    if (buffer->added == buffer->removed)
        baton_monitor_wait(&buffer->monitor, &buffer->has_item);
    long item = buffer->slots[buffer->removed++ % BUFFER_CAPACITY_LIMIT];
    baton_monitor_signal_and_leave(&buffer->monitor, &buffer->has_room);
    return item;
}

void buffer_destroy(struct buffer *buffer)
{
    baton_monitor_destroy(&buffer->monitor);
    free(buffer);
}
