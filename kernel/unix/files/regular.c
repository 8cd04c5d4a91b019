/* Regular files. The bytes are shared memory, so reads, writes and mappings always agree. A file
 * that the host gave is read where it lies, and copied only when it is first changed or mapped. */
#include "mem/user_memory.h"
#include "proc/process.h"
#include "unix/files/kinds.h"
#include "unix/files/offset.h"
#include "unix/memory/mapping.h"
#include "unix/memory/memory_file.h"
#include "unix/memory/shared_memory.h"
#include <string.h>
#include <sys/mman.h>

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

size_t regular_size(const struct node *node)
{
    return node->memory != NULL ? shared_memory_size(node->memory) : node->given_size;
}

/* Gives the file memory of its own, with at most `kept` of the given bytes. */
static long provide_memory(struct node *node, size_t kept)
{
    if (node->memory != NULL)
        return 0;
    struct shared_memory *memory = shared_memory_create();
    if (memory == NULL)
        return -ENOSPC;
    size_t size = smaller(kept, node->given_size);
    shared_memory_set_named(memory, node->names > 0);
    shared_memory_resize(memory, size);
    for (size_t done = 0; done < size; done += PAGE_SIZE) {
        void *page = shared_memory_page(memory, done);
        if (page == NULL) {
            shared_memory_close(memory);
            return -ENOSPC;
        }
        memcpy(page, node->given + done, smaller(size - done, PAGE_SIZE));
        page_release(page);
    }
    node->memory = memory;
    nodes_are_changed = true;
    return 0;
}

static void note_written(struct node *node)
{
    node->is_written = true;
    node_touch(node, true);
    use_release(node->key + PART_DATA);
}

static long read_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    const struct node *node = file->private;
    long result = 0;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(node);
    use_acquire(node->key + PART_DATA);
    if (node->memory != NULL) {
        result = shared_memory_read(node->memory, offset, buffer, size);
    } else if (offset < node->given_size) {
        size = smaller(size, node->given_size - offset);
        result = copy_to_user(buffer, node->given + offset, size) ? (long)size : -EFAULT;
    }
    mutex_release(&files_lock);
    return result;
}

static long write_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    struct node *node = file->private;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(node);
    long result = provide_memory(node, SIZE_MAX);
    if (result == 0)
        result = shared_memory_write(node->memory, offset, buffer, size);
    if (result > 0)
        note_written(node);
    mutex_release(&files_lock);
    return result;
}

static long resize(struct file *file, size_t size)
{
    struct node *node = file->private;
    long result = 0;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    node_use(node);
    if (size > 0)
        result = provide_memory(node, size);
    else
        node->given_size = 0;
    if (result == 0)
        note_written(node);
    struct shared_memory *memory = node->memory;
    mutex_release(&files_lock); /* it comes after process_lock */
    return memory != NULL ? memory_resize_everywhere(memory, size) : result;
}

static size_t size_of(struct file *file)
{
    mutex_acquire(&files_lock, WAIT_FOREVER);
    size_t size = regular_size(file->private);
    mutex_release(&files_lock);
    return size;
}

/* Nobody sees a store to a mapping, so one that allows them counts as a change. */
static long map(struct file *file, size_t size, int protection, enum region_kind kind,
                size_t offset)
{
    struct node *node = file->private;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    long result = provide_memory(node, SIZE_MAX) == 0 ? 0 : -ENOMEM;
    if (result == 0 && kind == REGION_SHARED && (protection & PROT_WRITE)) {
        node->is_written = true;
        node_touch(node, true);
    }
    struct shared_memory *memory = node->memory;
    mutex_release(&files_lock);
    return result < 0 ? result
                      : address_space_map(thread_current()->user->space, 0, size, protection, kind,
                                          memory, offset);
}

const struct file_operations regular_operations = {.read = file_read_at_offset,
                                                   .write = file_write_at_offset,
                                                   .read_at = read_at,
                                                   .write_at = write_at,
                                                   .resize = resize,
                                                   .size = size_of,
                                                   .map = map,
                                                   .status = node_file_status,
                                                   .close = node_file_close};
