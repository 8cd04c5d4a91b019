/* A pipe is the bounded buffer, with a mutex and two condition variables. */
#include "proc/pipe.h"
#include "mem/heap.h"
#include "mem/page.h"
#include "mem/user_memory.h"
#include "sched/wait_error.h"
#include "sync/condvar.h"
#include <errno.h>

enum { PAGES = 16, CAPACITY = PAGES * PAGE_SIZE, UNMIXED_SIZE = 4096 };
enum direction { IN, OUT };

struct pipe {
    struct mutex lock; /* guards the rest */
    struct condvar has_data, has_room;
    char *pages[PAGES]; /* allocated as they are reached */
    size_t taken, written;
    bool has_reader, has_writer;
};

bool pipe_create(struct file *ends[2])
{
    struct pipe *pipe = heap_allocate(sizeof *pipe);
    ends[0] = file_create((struct file){.kind = FILE_PIPE, .readable = true, .pipe = pipe});
    ends[1] = file_create((struct file){.kind = FILE_PIPE, .writable = true, .pipe = pipe});
    if (pipe == NULL || ends[0] == NULL || ends[1] == NULL) {
        heap_free(pipe);
        heap_free(ends[0]);
        heap_free(ends[1]);
        return false;
    }
    mutex_init(&pipe->lock, "pipe");
    condvar_init(&pipe->has_data, "data in a pipe");
    condvar_init(&pipe->has_room, "room in a pipe");
    pipe->has_reader = pipe->has_writer = true;
    return true;
}

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

static size_t room_in(const struct pipe *pipe)
{
    return CAPACITY - (pipe->written - pipe->taken);
}

/* Moves bytes a page at a time. Returns how many, or an error if none. */
static long transfer(struct pipe *pipe, enum direction way, user_address buffer, size_t size)
{
    size_t *position = way == IN ? &pipe->written : &pipe->taken;
    size_t done = 0;
    while (done < size) {
        char **page = &pipe->pages[*position % CAPACITY / PAGE_SIZE];
        if (*page == NULL && (*page = page_allocate()) == NULL)
            return done > 0 ? (long)done : -ENOMEM;
        char *place = *page + *position % PAGE_SIZE;
        size_t count = smaller(size - done, PAGE_SIZE - *position % PAGE_SIZE);
        if (way == IN ? !copy_from_user(place, buffer + done, count)
                      : !copy_to_user(buffer + done, place, count))
            return done > 0 ? (long)done : -EFAULT;
        *position += count;
        done += count;
    }
    return (long)done;
}

long pipe_read(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit)
{
    enum wait_result waited = WAIT_OK;
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    while (waited == WAIT_OK && pipe->taken == pipe->written && pipe->has_writer)
        waited = condvar_wait(&pipe->has_data, &pipe->lock, limit);

    long result = wait_error(waited);
    if (waited == WAIT_OK)
        result = transfer(pipe, OUT, buffer, smaller(size, pipe->written - pipe->taken));
    if (pipe->taken == pipe->written)
        pipe->taken = pipe->written = 0; /* so that a quiet pipe needs only one page */
    mutex_release(&pipe->lock);
    condvar_broadcast(&pipe->has_room);
    return result;
}

static long write_some(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit)
{
    enum wait_result waited = WAIT_OK;
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    while (waited == WAIT_OK && room_in(pipe) < smaller(size, UNMIXED_SIZE) && pipe->has_reader)
        waited = condvar_wait(&pipe->has_room, &pipe->lock, limit);

    long result = waited != WAIT_OK ? wait_error(waited) : -EPIPE;
    if (waited == WAIT_OK && pipe->has_reader)
        result = transfer(pipe, IN, buffer, smaller(size, room_in(pipe)));
    mutex_release(&pipe->lock);
    condvar_broadcast(&pipe->has_data);
    return result;
}

long pipe_write(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit)
{
    size_t done = 0;
    while (done < size) {
        long result = write_some(pipe, buffer + done, size - done, limit);
        if (result < 0)
            return done > 0 ? (long)done : result;
        done += result;
    }
    return (long)done;
}

static void pipe_free(struct pipe *pipe)
{
    for (int i = 0; i < PAGES; i++) {
        if (pipe->pages[i] != NULL)
            page_release(pipe->pages[i]);
    }
    heap_free(pipe);
}

void pipe_close(struct pipe *pipe, bool writing_end)
{
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    if (writing_end)
        pipe->has_writer = false;
    else
        pipe->has_reader = false;
    condvar_broadcast(&pipe->has_data);
    condvar_broadcast(&pipe->has_room);
    bool unused = !pipe->has_reader && !pipe->has_writer;
    mutex_release(&pipe->lock);

    if (unused)
        pipe_free(pipe);
}

bool pipe_has_waiters(const struct pipe *pipe)
{
    return !wait_queue_is_empty(&pipe->has_data.waiters) ||
           !wait_queue_is_empty(&pipe->has_room.waiters);
}
