/* Reads and writes shared memory for a program. Each page is held and not locked while it is
 * copied, as the program's buffer may be a mapping of this very memory that has yet to fault. */
#include "mem/user_memory.h"
#include "unix/memory/shared_memory.h"

static size_t within_page(size_t offset, size_t size)
{
    size_t room = PAGE_SIZE - offset % PAGE_SIZE;
    return size < room ? size : room;
}

long shared_memory_read(struct shared_memory *memory, size_t offset, user_address to, size_t size)
{
    static char hole[PAGE_SIZE];
    size_t end = shared_memory_size(memory), done = 0;
    if (offset >= end)
        return 0;
    size = size < end - offset ? size : end - offset;
    while (done < size) {
        size_t count = within_page(offset + done, size - done);
        char *page = shared_memory_page_if_any(memory, offset + done);
        bool copied = copy_to_user(to + done,
                                   page != NULL ? page + (offset + done) % PAGE_SIZE : hole, count);
        if (page != NULL)
            page_release(page);
        if (!copied)
            return done > 0 ? (long)done : -EFAULT;
        done += count;
    }
    return (long)done;
}

static long write_page(struct shared_memory *memory, size_t offset, user_address from, size_t count)
{
    size_t old_size = shared_memory_size(memory);
    bool grows = offset + count > old_size;
    if (grows && shared_memory_resize(memory, offset + count) < 0)
        return -EFBIG;
    long result = -ENOSPC;
    char *page = shared_memory_page(memory, offset);
    if (page != NULL) {
        result = copy_from_user(page + offset % PAGE_SIZE, from, count) ? (long)count : -EFAULT;
        page_release(page);
    }
    if (result < 0 && grows)
        shared_memory_resize(memory, old_size);
    return result;
}

long shared_memory_write(struct shared_memory *memory, size_t offset, user_address from,
                         size_t size)
{
    size_t done = 0;
    while (done < size) {
        long result =
            write_page(memory, offset + done, from + done, within_page(offset + done, size - done));
        if (result < 0)
            return done > 0 ? (long)done : result;
        done += result;
    }
    return (long)done;
}
