/* A list on the heap, and one condition variable that wakes everyone after the unlock. */
#include "buffer.h"

#include <pthread.h>
#include <stdlib.h>

struct node {
    long item;
    struct node *next;
};

struct buffer {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int room;
    struct node *head, **tail;
};

struct buffer *buffer_create(int capacity)
{
    struct buffer *buffer = malloc(sizeof *buffer);
    *buffer = (struct buffer){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, capacity, NULL,
                              &buffer->head};
    return buffer;
}

void buffer_put(struct buffer *buffer, long item)
{
    struct node *node = malloc(sizeof *node);
    *node = (struct node){item, NULL};
    pthread_mutex_lock(&buffer->lock);
    while (buffer->room == 0)
        pthread_cond_wait(&buffer->changed, &buffer->lock);
    buffer->room--;
    *buffer->tail = node;
    buffer->tail = &node->next;
    pthread_mutex_unlock(&buffer->lock);
    pthread_cond_broadcast(&buffer->changed);
}

long buffer_get(struct buffer *buffer)
{
    pthread_mutex_lock(&buffer->lock);
    while (buffer->head == NULL)
        pthread_cond_wait(&buffer->changed, &buffer->lock);
    struct node *node = buffer->head;
    buffer->head = node->next;
    if (buffer->head == NULL)
        buffer->tail = &buffer->head;
    buffer->room++;
    pthread_mutex_unlock(&buffer->lock);
    pthread_cond_broadcast(&buffer->changed);

    long item = node->item;
    free(node);
    return item;
}

void buffer_destroy(struct buffer *buffer)
{
    while (buffer->head != NULL)
        buffer_get(buffer);
    free(buffer);
}
