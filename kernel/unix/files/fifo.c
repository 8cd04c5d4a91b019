/* A FIFO is a pipe with a name. Opening it is a rendezvous of a reader and a writer. */
#include "mem/heap.h"
#include "proc/pipe.h"
#include "sched/job.h"
#include "sched/wait_error.h"
#include "sync/condvar.h"
#include "unix/files/kinds.h"
#include <stdio.h>

enum { READING, WRITING, WAIT_NAME_SIZE = SHORT_NAME_SIZE + 32 };

struct fifo {
    struct pipe *pipe;
    struct end {
        int files;
        size_t opens; /* ever: one that came and went at once still ends the other side's wait */
        struct condvar opened;
        char opened_name[WAIT_NAME_SIZE], ready_name[WAIT_NAME_SIZE];
    } ends[2];
};

static struct fifo *create(const char *name)
{
    static const char *const openers[] = {"a reader", "a writer"}, *const needs[] = {"data",
                                                                                     "room"};
    struct fifo *fifo = heap_allocate(sizeof *fifo);
    if (fifo == NULL)
        return NULL;
    for (int side = READING; side <= WRITING; side++) {
        struct end *end = &fifo->ends[side];
        snprintf(end->opened_name, WAIT_NAME_SIZE, "%s to open FIFO \"%s\"", openers[side], name);
        snprintf(end->ready_name, WAIT_NAME_SIZE, "%s in FIFO \"%s\"", needs[side], name);
        condvar_init(&end->opened, end->opened_name);
    }
    fifo->pipe = pipe_allocate(fifo->ends[READING].ready_name, fifo->ends[WRITING].ready_name);
    if (fifo->pipe != NULL)
        return fifo;
    heap_free(fifo);
    return NULL;
}

static bool has_side(const struct file *file, int side)
{
    return side == READING ? file->readable : file->writable;
}

/* Under a shell, a later command may open the FIFO and end the wait. */
static bool is_open_to_others(const struct node *node)
{
    return thread_current()->job != FIRST_JOB && node->names > 0;
}

static void join(struct node *node, const struct file *file)
{
    for (int side = READING; side <= WRITING; side++) {
        struct end *end = &node->fifo->ends[side];
        if (!has_side(file, side))
            continue;
        use_release(node->key + PART_READER_OPENS + side);
        pipe_open(node->fifo->pipe, side == WRITING);
        end->files++;
        end->opens++;
        condvar_broadcast(&end->opened);
    }
}

static void leave(struct node *node, const struct file *file)
{
    struct fifo *fifo = node->fifo;
    for (int side = READING; side <= WRITING; side++) {
        if (has_side(file, side)) {
            fifo->ends[side].files--;
            pipe_close(fifo->pipe, side == WRITING);
        }
    }
    if (fifo->ends[READING].files == 0 && fifo->ends[WRITING].files == 0) {
        heap_free(fifo);
        node->fifo = NULL;
    }
}

long fifo_open(struct file *file, struct wait_limit limit)
{
    struct node *node = file->private;
    bool may_wait = !(file->flags & O_NONBLOCK);
    if (!may_wait && !file->readable &&
        (node->fifo == NULL || node->fifo->ends[READING].files == 0))
        return -ENXIO;
    if (node->fifo == NULL && (node->fifo = create(node->short_name)) == NULL)
        return -ENFILE;
    join(node, file);

    int other_side = file->readable ? WRITING : READING;
    struct end *other = &node->fifo->ends[other_side];
    size_t opens = other->opens;
    limit.flags |= is_open_to_others(node) ? WAIT_OUTSIDE : 0;
    enum wait_result waited = WAIT_OK;
    while (may_wait && other->files == 0 && other->opens == opens) {
        if (waited != WAIT_OK) {
            leave(node, file);
            return wait_error(waited);
        }
        waited = condvar_wait(&other->opened, &files_lock, limit);
    }
    /* A FIFO has no offset, so the field keeps how many writers came and went before this file. */
    file->offset = opens - (other->files > 0 && other->opens == opens);
    if (other->opens > file->offset)
        use_acquire(node->key + PART_READER_OPENS + other_side);
    return 0;
}

/* The FIFO stays in being while the file is open. */
static struct pipe *begin_use(const struct node *node, struct wait_limit *limit)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(node);
    limit->flags |= is_open_to_others(node) ? WAIT_OUTSIDE : 0;
    mutex_release(&files_lock);
    return node->fifo->pipe;
}

static long read_fifo(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    const struct node *node = file->private;
    struct pipe *pipe = begin_use(node, &limit);
    long result = pipe_read(pipe, buffer, size, limit);
    if (result >= 0)
        use_acquire(node->key + PART_DATA);
    return result;
}

static long write_fifo(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    const struct node *node = file->private;
    struct pipe *pipe = begin_use(node, &limit);
    use_release(node->key + PART_DATA);
    return pipe_write(pipe, buffer, size, limit);
}

static int fifo_ready(struct file *file)
{
    const struct node *node = file->private;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    int events = is_open_to_others(node) ? POLL_OUTSIDE : 0;
    for (int side = READING; side <= WRITING; side++)
        events |= has_side(file, side) ? pipe_ready(node->fifo->pipe, side == WRITING) : 0;
    if (node->fifo->ends[WRITING].opens == file->offset)
        events &= ~POLLHUP; /* no writer has hung up on this reader */
    mutex_release(&files_lock);
    if (events & (POLLIN | POLLHUP))
        use_acquire(node->key + PART_DATA);
    return events;
}

/* The reader sees the end only after every one of the writers' descriptors is closed. */
static void descriptor_closes(struct file *file)
{
    const struct node *node = file->private;
    if (file->writable)
        use_release(node->key + PART_DATA);
}

static void close_fifo(struct file *file)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    leave(file->private, file);
    node_release(file->private);
    mutex_release(&files_lock);
}

const struct file_operations fifo_operations = {.read = read_fifo,
                                                .write = write_fifo,
                                                .ready = fifo_ready,
                                                .status = node_file_status,
                                                .descriptor_closes = descriptor_closes,
                                                .close = close_fifo};
