/* A bounded buffer: a queue of fixed capacity between producers and consumers.
 *
 * Do not change this file: the grader uses its own copy.
 */
#pragma once

enum {
    BUFFER_CAPACITY_LIMIT = 100,
    BUFFER_THREAD_LIMIT = 16, /* calls in progress on one buffer */
};

struct buffer;

/* Returns a new, empty buffer. `capacity` is from 1 to BUFFER_CAPACITY_LIMIT. */
struct buffer *buffer_create(int capacity);

/* Adds `item`, which may be any long. Sleeps while the buffer is full. */
void buffer_put(struct buffer *buffer, long item);

/* Removes the oldest item and returns it. Sleeps while the buffer is empty. */
long buffer_get(struct buffer *buffer);

/* Called once every other call on the buffer has returned. It may still hold items. */
void buffer_destroy(struct buffer *buffer);
