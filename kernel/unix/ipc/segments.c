/* System V shared memory. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/ipc/table.h"
#include "unix/memory/mapping.h"
#include <sys/mman.h>
#include <sys/shm.h>

enum { ATTACHING, DETACHING };

struct segment {
    struct ipc_object object;
    struct shared_memory *memory;
};

static void note_use(struct segment *segment, int which)
{
    use_name(segment->object.use_key, segment->object.name);
    use_release(segment->object.use_key + STATUS_KEY);
    table_stamp(&segment->object, which, thread_current()->pid);
    segment->object.status.pids[!which] = thread_current()->pid; /* a segment has one last user */
}

static long attach(struct segment *segment, user_address start, int flags)
{
    int protection = flags & SHM_RDONLY ? PROT_READ : PROT_READ | PROT_WRITE;
    long result =
        address_space_map(thread_current()->user->space, start, segment->object.status.size,
                          protection, REGION_SHARED, segment->memory, 0);
    if (result >= 0)
        note_use(segment, ATTACHING);
    return result == -EEXIST ? -EINVAL : result;
}

long sys_ipc_attach(int ipc, user_address start, int flags)
{
    start = flags & SHM_RND ? page_round_down(start) : start;
    if (start % PAGE_SIZE != 0 || (start != 0 && (start < USER_BOTTOM || start >= USER_TOP)))
        return -EINVAL;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct segment *segment = (struct segment *)table_find(IPC_SEGMENT, ipc);
    long result = segment != NULL ? attach(segment, start, flags) : -EINVAL;
    mutex_release(&ipc_lock);
    return result;
}

static struct segment *segment_with(const struct shared_memory *memory)
{
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        if (object->kind == IPC_SEGMENT && ((struct segment *)object)->memory == memory)
            return (struct segment *)object;
    }
    return NULL;
}

long sys_ipc_detach(user_address start)
{
    struct address_space *space = thread_current()->user->space;
    size_t size;
    struct shared_memory *memory = address_space_mapping_at(space, start, &size);
    if (memory == NULL)
        return -EINVAL;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct segment *segment = segment_with(memory);
    long result = segment != NULL ? address_space_unmap(space, start, size) : -EINVAL;
    if (result == 0)
        note_use(segment, DETACHING);
    table_sweep();
    mutex_release(&ipc_lock);
    shared_memory_close(memory);
    return result;
}

static long set_up(struct ipc_object *object)
{
    struct segment *segment = (struct segment *)object;
    if ((segment->memory = shared_memory_create()) == NULL)
        return -ENOSPC;
    shared_memory_set_named(segment->memory, object->status.owner.__key != IPC_PRIVATE);
    bool fits =
        object->status.size > 0 && shared_memory_resize(segment->memory, object->status.size) == 0;
    return fits ? 0 : -EINVAL;
}

static void refresh(struct ipc_object *object)
{
    object->status.count = shared_memory_regions(((struct segment *)object)->memory);
}

static void evict(struct ipc_object *object)
{
    shared_memory_set_named(((struct segment *)object)->memory, false);
}

static bool lingers(struct ipc_object *object)
{
    return shared_memory_regions(((struct segment *)object)->memory) > 0;
}

static void destroy(struct ipc_object *object)
{
    struct segment *segment = (struct segment *)object;
    if (segment->memory != NULL)
        shared_memory_close(segment->memory);
}

const struct ipc_operations segment_operations = {.noun = "segment",
                                                  .size = sizeof(struct segment),
                                                  .set_up = set_up,
                                                  .refresh = refresh,
                                                  .evict = evict,
                                                  .lingers = lingers,
                                                  .destroy = destroy};
