/* A process's table of descriptors. */
#include "arch/atomic.h"
#include "dev/console.h"
#include "proc/file.h"
#include <errno.h>

void descriptors_init(struct descriptors *table, struct descriptors *parent)
{
    spinlock_init(&table->lock, "descriptors");
    if (parent == NULL) {
        for (int i = 0; i < 3; i++) {
            table->files[i] = file_console(i < 2 ? STREAM_OUTPUT : STREAM_ERROR);
            table->files[i]->flags = 0; /* the checker's last schedule may have set some */
        }
        return;
    }
    spinlock_acquire(&parent->lock);
    for (int i = 0; i < DESCRIPTOR_LIMIT; i++) {
        table->files[i] = file_hold(parent->files[i]);
        table->closes_on_exec[i] = parent->closes_on_exec[i];
    }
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
    struct file *file = file_hold(table->files[descriptor]);
    spinlock_release(&table->lock);
    return file;
}

long descriptor_add(struct descriptors *table, int lowest, struct file *file, bool closes_on_exec)
{
    int descriptor = lowest;
    spinlock_acquire(&table->lock);
    while (is_valid(descriptor) && table->files[descriptor] != NULL)
        descriptor++;
    if (is_valid(descriptor)) {
        table->files[descriptor] = file;
        table->closes_on_exec[descriptor] = closes_on_exec;
    }
    spinlock_release(&table->lock);

    if (is_valid(descriptor))
        return descriptor;
    file_release(file);
    return -EMFILE;
}

/* Puts a file, or NULL, at a valid descriptor. Returns whether that closed another. */
static bool exchange(struct descriptors *table, int descriptor, struct file *file,
                     bool closes_on_exec)
{
    spinlock_acquire(&table->lock);
    struct file *old = atomic_exchange(&table->files[descriptor], file);
    table->closes_on_exec[descriptor] = closes_on_exec;
    spinlock_release(&table->lock);

    if (old != NULL)
        file_leave_descriptor(old);
    return old != NULL;
}

long descriptor_replace(struct descriptors *table, int descriptor, struct file *file,
                        bool closes_on_exec)
{
    if (!is_valid(descriptor)) {
        file_release(file);
        return -EBADF;
    }
    exchange(table, descriptor, file, closes_on_exec);
    return descriptor;
}

long descriptor_set(struct descriptors *table, int descriptor, struct file *file)
{
    return descriptor == -1 ? descriptor_add(table, 0, file, false)
                            : descriptor_replace(table, descriptor, file, false);
}

long descriptor_close(struct descriptors *table, int descriptor)
{
    return is_valid(descriptor) && exchange(table, descriptor, NULL, false) ? 0 : -EBADF;
}

long descriptor_close_on_exec(struct descriptors *table, int descriptor, int closes)
{
    long result = -EBADF;
    spinlock_acquire(&table->lock);
    if (is_valid(descriptor) && table->files[descriptor] != NULL) {
        result = table->closes_on_exec[descriptor];
        if (closes >= 0)
            table->closes_on_exec[descriptor] = closes;
    }
    spinlock_release(&table->lock);
    return result;
}
