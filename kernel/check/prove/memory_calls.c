/* Mapping memory, and shared memory that has a name. */
#include "check/prove/descriptors.h"
#include "check/prove/mappings.h"
#include "check/prove/segments.h"
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>

#define LARGEST_MAPPING (1ul << 32)

/* Reads the caller's name, and returns the segment that has it, or 0. */
static location find_named(struct task *self, char *name, size_t room)
{
    size_t length = 0;
    memset(name, 0, room);
    do {
        if (length == room || !mappings_read(self->arguments[0] + length, &name[length], 1))
            calls_decline(self, "gives shared memory a name that is too long");
    } while (name[length++] != '\0');
    for (int number = 0; number < SEGMENT_LIMIT && name[0] != '\0'; number++) {
        if (strcmp(segment_at(segment_start(number))->name, name) == 0)
            return segment_start(number);
    }
    return 0;
}

static long resize(struct task *self, location start, size_t size)
{
    if (page_round_up(size) < page_round_up(segment_at(start)->size) || size > LARGEST_MAPPING)
        calls_decline(self, "shrinks shared memory, or makes it huge");
    if (size < segment_at(start)->size)
        memory_clear(start + size, page_round_up(size) - size);
    segment_change(start)->size = size;
    return 0;
}

long model_shm_open(struct task *self)
{
    char name[sizeof segment_at(0)->name];
    int flags = (int)self->arguments[1];
    location start = find_named(self, name, sizeof name);
    if (start != 0 && (flags & O_CREAT) && (flags & O_EXCL))
        return -EEXIST;
    if (start == 0 && !(flags & O_CREAT))
        return -ENOENT;
    if (start == 0)
        memcpy(segment_change(start = segment_make(self, 0))->name, name, sizeof name);
    if (flags & O_TRUNC)
        resize(self, start, 0);
    if ((flags & O_ACCMODE) == O_WRONLY)
        calls_decline(self, "opens shared memory only for writing");
    return descriptor_append(
        self, (struct descriptor){(flags & O_ACCMODE) == O_RDONLY ? READ_ONLY_MEMORY : MEMORY,
                                  segment_number(start)});
}

long model_shm_unlink(struct task *self)
{
    char name[sizeof segment_at(0)->name];
    location start = find_named(self, name, sizeof name);
    if (start == 0)
        return -ENOENT;
    memset(segment_change(start)->name, 0, sizeof name);
    return 0;
}

long model_ftruncate(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    if (descriptor.target != MEMORY)
        return descriptor.target == CLOSED ? -EBADF : -EINVAL;
    return resize(self, segment_start(descriptor.number), self->arguments[1]);
}

long model_mmap(struct task *self)
{
    size_t size = self->arguments[0], offset = self->arguments[4];
    int protection = (int)self->arguments[1], flags = (int)self->arguments[2];
    int sharing = flags & (MAP_SHARED | MAP_PRIVATE);
    struct descriptor descriptor = descriptor_at((int)self->arguments[3]);
    if (size == 0 || offset % PAGE_SIZE != 0 || (sharing != MAP_SHARED && sharing != MAP_PRIVATE) ||
        (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)))
        return -EINVAL;
    if (size > LARGEST_MAPPING / 16 || offset > LARGEST_MAPPING)
        calls_decline(self, "asks for more memory than a proof has");
    if (flags & MAP_ANONYMOUS)
        return mappings_add(size, protection, sharing == MAP_SHARED ? segment_make(self, size) : 0);
    if (descriptor.target < MEMORY)
        return descriptor.target == CLOSED ? -EBADF : -ENODEV;
    if (sharing == MAP_PRIVATE)
        calls_decline(self, "maps a private copy of shared memory");
    if (descriptor.target == READ_ONLY_MEMORY && (protection & PROT_WRITE))
        return -EACCES;
    return mappings_add(size, protection, segment_start(descriptor.number) + offset);
}

long model_munmap(struct task *self)
{
    const struct mapping *mapping = mapping_at(self->arguments[0]);
    if (self->arguments[0] % PAGE_SIZE != 0 || self->arguments[1] == 0)
        return -EINVAL;
    if (mapping == NULL && self->arguments[1] <= PAGE_SIZE)
        return 0;
    if (mapping == NULL || mapping->start != self->arguments[0] || mapping->start < USER_MAPPINGS ||
        mapping->end != mapping->start + page_round_up(self->arguments[1]))
        calls_decline(self, "unmaps a part of a mapping");
    unmap_whole(self, mapping);
    return 0;
}

/* Another thread may be about to use the memory, in a step that has run ahead. The library unmaps
 * only what has been freed, or the stack of a thread that has ended. */
void unmap_whole(struct task *self, const struct mapping *mapping)
{
    size_t size = mapping->end - mapping->start;
    bool is_unused = calls_are_in_library(self), has_company = false;
    for_each_task (task) {
        if (task->household != self->household || task == self)
            continue;
        has_company |= task->state != TASK_ENDED;
        if (task->state == TASK_ENDED && task->stack_low == mapping->start) {
            world_change(task)->stack_low = task->stack_top = 0;
            is_unused = true;
        }
    }
    if (has_company && !is_unused)
        calls_decline(self, "unmaps memory while it has other threads");
    if (mapping->shared == 0)
        label_renewal(location_in(self->household, mapping->start), size);
    mappings_remove(mapping);
}
