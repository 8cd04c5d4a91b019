/* A pipe is the bounded buffer, with a mutex and two condition variables. */
#include "proc/pipe.h"
#include "base/use.h"
#include "mem/heap.h"
#include "mem/page.h"
#include "mem/user_memory.h"
#include "sched/wait_error.h"
#include "sync/condvar.h"
#include <errno.h>

enum { CAPACITY = PIPE_CAPACITY, PAGES = CAPACITY / PAGE_SIZE, UNMIXED_SIZE = 4096 };
enum direction { IN, OUT };

struct pipe {
    struct mutex lock; /* guards the rest */
    struct condvar has_data, has_room;
    char *pages[PAGES]; /* allocated as they are reached */
    size_t taken, written;
    int readers, writers; /* open files */
    bool was_polled;
};

struct pipe *pipe_allocate(const char *data_name, const char *room_name)
{
    struct pipe *pipe = heap_allocate(sizeof *pipe);
    if (pipe != NULL) {
        mutex_init(&pipe->lock, "pipe");
        condvar_init(&pipe->has_data, data_name);
        condvar_init(&pipe->has_room, room_name);
    }
    return pipe;
}

void pipe_open(struct pipe *pipe, bool writing_end)
{
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    ++*(writing_end ? &pipe->writers : &pipe->readers);
    mutex_release(&pipe->lock);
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
    while (waited == WAIT_OK && pipe->taken == pipe->written && pipe->writers > 0)
        waited = condvar_wait(&pipe->has_data, &pipe->lock, limit);

    long result = wait_error(waited);
    if (waited == WAIT_OK)
        result = transfer(pipe, OUT, buffer, smaller(size, pipe->written - pipe->taken));
    if (pipe->taken == pipe->written)
        pipe->taken = pipe->written = 0; /* so that a quiet pipe needs only one page */
    mutex_release(&pipe->lock);
    condvar_broadcast(&pipe->has_room);
    file_announce_change();
    return result;
}

static long write_some(struct pipe *pipe, user_address buffer, size_t size, struct wait_limit limit)
{
    enum wait_result waited = WAIT_OK;
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    while (waited == WAIT_OK && room_in(pipe) < smaller(size, UNMIXED_SIZE) && pipe->readers > 0)
        waited = condvar_wait(&pipe->has_room, &pipe->lock, limit);

    long result = waited != WAIT_OK ? wait_error(waited) : -EPIPE;
    if (waited == WAIT_OK && pipe->readers > 0)
        result = transfer(pipe, IN, buffer, smaller(size, room_in(pipe)));
    mutex_release(&pipe->lock);
    condvar_broadcast(&pipe->has_data);
    file_announce_change();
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
    --*(writing_end ? &pipe->writers : &pipe->readers);
    condvar_broadcast(&pipe->has_data);
    condvar_broadcast(&pipe->has_room);
    bool unused = pipe->readers == 0 && pipe->writers == 0;
    mutex_release(&pipe->lock);
    file_announce_change();

    if (unused)
        pipe_free(pipe);
}

int pipe_ready(struct pipe *pipe, bool writing_end)
{
    mutex_acquire(&pipe->lock, WAIT_FOREVER);
    pipe->was_polled = true;
    int events;
    if (writing_end)
        events = (room_in(pipe) >= UNMIXED_SIZE ? POLLOUT : 0) | (pipe->readers == 0 ? POLLERR : 0);
    else
        events = (pipe->taken < pipe->written ? POLLIN : 0) | (pipe->writers == 0 ? POLLHUP : 0);
    mutex_release(&pipe->lock);
    return events;
}

bool pipe_has_waiters(const struct pipe *pipe)
{
    return pipe->was_polled || !wait_queue_is_empty(&pipe->has_data.waiters) ||
           !wait_queue_is_empty(&pipe->has_room.waiters);
}

static long read_end(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    return pipe_read(file->pipe, buffer, size, limit);
}

static long write_end(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    return pipe_write(file->pipe, buffer, size, limit);
}

/* The checker knows a pipe by its address. */
static int end_ready(struct file *file)
{
    int events = pipe_ready(file->pipe, file->writable);
    if (events & (POLLIN | POLLHUP))
        use_acquire((uintptr_t)file->pipe);
    return events;
}

static void close_end(struct file *file)
{
    pipe_close(file->pipe, file->writable);
}

bool pipe_create(struct file *ends[2])
{
    static const struct file_operations operations = {
        .read = read_end, .write = write_end, .ready = end_ready, .close = close_end};
    struct pipe *pipe = pipe_allocate("data in a pipe", "room in a pipe");
    struct file model = {.kind = FILE_PIPE, .pipe = pipe, .operations = &operations};
    ends[0] = file_create(model);
    ends[1] = file_create(model);
    if (pipe == NULL || ends[0] == NULL || ends[1] == NULL) {
        heap_free(pipe);
        heap_free(ends[0]);
        heap_free(ends[1]);
        return false;
    }
    ends[0]->readable = ends[1]->writable = true;
    pipe->readers = pipe->writers = 1;
    return true;
}

long pipe_create_descriptors(struct descriptors *table, user_address descriptors, int flags)
{
    struct file *ends[2];
    int numbers[2];
    if (!pipe_create(ends))
        return -ENFILE;
    for (int i = 0; i < 2; i++) {
        ends[i]->flags = flags & O_NONBLOCK;
        numbers[i] = (int)descriptor_add(table, 0, ends[i], flags & O_CLOEXEC);
    }
    long result = numbers[0] < 0 || numbers[1] < 0
                      ? -EMFILE
                      : give_to_user(descriptors, numbers, sizeof numbers);
    for (int i = 0; i < 2 && result < 0; i++)
        descriptor_close(table, numbers[i]);
    return result;
}
