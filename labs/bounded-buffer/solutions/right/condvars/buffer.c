/* A mutex, a count, and a condition variable for each side. */
#include "buffer.h"

#include <pthread.h>
#include <stdlib.h>

struct buffer {
    pthread_mutex_t lock;
    pthread_cond_t not_full, not_empty;
    int capacity, first, count;
    long *slots;
};

struct buffer *buffer_create(int capacity)
{
    struct buffer *buffer = calloc(1, sizeof *buffer);
    pthread_mutex_init(&buffer->lock, NULL);
    pthread_cond_init(&buffer->not_full, NULL);
    pthread_cond_init(&buffer->not_empty, NULL);
    buffer->capacity = capacity;
    buffer->slots = calloc(capacity, sizeof(long));
    return buffer;
}

void buffer_put(struct buffer *buffer, long item)
{
    pthread_mutex_lock(&buffer->lock);
    while (buffer->count == buffer->capacity)
        pthread_cond_wait(&buffer->not_full, &buffer->lock);
    buffer->slots[(buffer->first + buffer->count) % buffer->capacity] = item;
    buffer->count++;
    pthread_cond_signal(&buffer->not_empty);
    pthread_mutex_unlock(&buffer->lock);
}

long buffer_get(struct buffer *buffer)
{
    pthread_mutex_lock(&buffer->lock);
    while (buffer->count == 0)
        pthread_cond_wait(&buffer->not_empty, &buffer->lock);
    long item = buffer->slots[buffer->first];
    buffer->first = (buffer->first + 1) % buffer->capacity;
    buffer->count--;
    pthread_cond_signal(&buffer->not_full);
    pthread_mutex_unlock(&buffer->lock);
    return item;
}

void buffer_destroy(struct buffer *buffer)
{
    free(buffer->slots);
    free(buffer);
}
