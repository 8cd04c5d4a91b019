/* The bounded buffer. README.md has the rules, and buffer.h the contract of each function. */
#include "buffer.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

/* Lab bounded-buffer: begin. Define struct buffer, and any helpers, here. */
struct buffer {
    int capacity;
    sem_t empty; /* slots that no producer has claimed */
    sem_t full;  /* items that no consumer has claimed */

    pthread_mutex_t lock; /* guards all that follows */
    int in, out;
    long slots[];
};
/* Lab bounded-buffer: end. */

struct buffer *buffer_create(int capacity)
{
    /* Lab bounded-buffer: begin. Allocate a buffer, and set up every field. */
    struct buffer *buffer = malloc(sizeof *buffer + capacity * sizeof(long));
    if (buffer == NULL)
        abort();
    buffer->capacity = capacity;
    sem_init(&buffer->empty, 0, capacity);
    sem_init(&buffer->full, 0, 0);
    pthread_mutex_init(&buffer->lock, NULL);
    buffer->in = buffer->out = 0;
    return buffer;
    /* Lab bounded-buffer: end. */
}

void buffer_put(struct buffer *buffer, long item)
{
    /* Lab bounded-buffer: begin. Wait for room, then store the item. */
    sem_wait(&buffer->empty);
    pthread_mutex_lock(&buffer->lock);
    buffer->slots[buffer->in] = item;
    buffer->in = (buffer->in + 1) % buffer->capacity;
    pthread_mutex_unlock(&buffer->lock);
    sem_post(&buffer->full);
    /* Lab bounded-buffer: end. */
}

long buffer_get(struct buffer *buffer)
{
    /* Lab bounded-buffer: begin. Wait for an item, then take the oldest. */
    sem_wait(&buffer->full);
    pthread_mutex_lock(&buffer->lock);
    long item = buffer->slots[buffer->out];
    buffer->out = (buffer->out + 1) % buffer->capacity;
    pthread_mutex_unlock(&buffer->lock);
    sem_post(&buffer->empty);
    return item;
    /* Lab bounded-buffer: end. */
}

void buffer_destroy(struct buffer *buffer)
{
    /* Lab bounded-buffer: begin. Give back what buffer_create took. */
    sem_destroy(&buffer->empty);
    sem_destroy(&buffer->full);
    pthread_mutex_destroy(&buffer->lock);
    free(buffer);
    /* Lab bounded-buffer: end. */
}
