/* Sends each read, write and close to the right kind of file, and keeps the descriptors. */
#include "proc/file.h"
#include "dev/console.h"
#include "dev/terminal.h"
#include "mem/heap.h"
#include "mem/shared_memory.h"
#include "proc/pipe.h"
#include "sync/atomic.h"
#include <errno.h>

/* Their first reference is never released. */
static struct file console = {1, FILE_CONSOLE, true, true, {.stream = STREAM_OUTPUT}};
static struct file console_errors = {1, FILE_CONSOLE, true, true, {.stream = STREAM_ERROR}};

static const struct console_stand_in *stand_in;

void file_replace_console(const struct console_stand_in *replacement)
{
    stand_in = replacement;
}

struct file *file_create(struct file model)
{
    struct file *file = heap_allocate(sizeof *file);
    if (file != NULL) {
        *file = model;
        file->references = 1;
    }
    return file;
}

static struct file *hold(struct file *file)
{
    if (file != NULL)
        atomic_fetch_and_add(&file->references, 1);
    return file;
}

void file_release(struct file *file)
{
    if (file == NULL || atomic_fetch_and_add(&file->references, -1) > 1)
        return;
    if (file->kind == FILE_PIPE)
        pipe_close(file->pipe, file->writable);
    else if (file->memory != NULL)
        shared_memory_close(file->memory);
    heap_free(file);
}

long file_read(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->readable)
        return -EBADF;
    if (size == 0)
        return 0;
    if (file->kind == FILE_PIPE)
        return pipe_read(file->pipe, buffer, size, limit);
    if (file->kind != FILE_CONSOLE)
        return -EINVAL;
    return stand_in != NULL ? stand_in->read(buffer, size) : terminal_read(buffer, size, limit);
}

long file_write(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    if (!file->writable)
        return -EBADF;
    if (size == 0)
        return 0;
    if (file->kind == FILE_PIPE)
        return pipe_write(file->pipe, buffer, size, limit);
    if (file->kind != FILE_CONSOLE)
        return -EINVAL;
    return stand_in != NULL ? stand_in->write(file->stream, buffer, size)
                            : console_write_user(file->stream, buffer, size);
}

void descriptors_init(struct descriptors *table, struct descriptors *parent)
{
    spinlock_init(&table->lock, "descriptors");
    if (parent == NULL) {
        table->files[0] = hold(&console);
        table->files[1] = hold(&console);
        table->files[2] = hold(&console_errors);
        return;
    }
    spinlock_acquire(&parent->lock);
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++)
        table->files[i] = hold(parent->files[i]);
    spinlock_release(&parent->lock);
}

/* Only the process's last thread does this, so nothing is opened meanwhile. */
void descriptors_close_all(struct descriptors *table)
{
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++) {
        if (table->files[i] != NULL)
            descriptor_close(table, i);
    }
}

void descriptors_exec(struct descriptors *table)
{
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++) {
        if (table->closes_on_exec[i])
            descriptor_close(table, i);
    }
}

static bool is_valid(int descriptor)
{
    return descriptor >= 0 && descriptor < DESCRIPTOR_LIMIT;
}

struct file *descriptor_get(struct descriptors *table, int descriptor)
{
    if (!is_valid(descriptor))
        return NULL;
    spinlock_acquire(&table->lock);
    struct file *file = hold(table->files[descriptor]);
    spinlock_release(&table->lock);
    return file;
}

long descriptor_set(struct descriptors *table, int descriptor, struct file *file)
{
    long failure = descriptor == -1 ? -EMFILE : -EBADF;
    spinlock_acquire(&table->lock);
    if (descriptor == -1) {
        for (descriptor = 0; is_valid(descriptor) && table->files[descriptor] != NULL;)
            descriptor++;
    }
    if (is_valid(descriptor))
        file = atomic_exchange(&table->files[descriptor], file);
    spinlock_release(&table->lock);

    file_release(file);
    return is_valid(descriptor) ? descriptor : failure;
}

long descriptor_close(struct descriptors *table, int descriptor)
{
    if (!is_valid(descriptor))
        return -EBADF;
    spinlock_acquire(&table->lock);
    struct file *file = atomic_exchange(&table->files[descriptor], NULL);
    spinlock_release(&table->lock);

    long result = file != NULL ? 0 : -EBADF;
    file_release(file);
    return result;
}
