/* Makes, finds and removes System V objects of any kind. */
#include "unix/ipc/table.h"
#include "base/clock.h"
#include "base/use.h"
#include "mem/quota.h"
#include "proc/calls.h"
#include <limits.h>
#include <stdio.h>
#include <sys/shm.h>

enum { MODE_BITS = 0777 };

static const struct ipc_operations *const kinds[IPC_KINDS] = {
    &semaphore_operations, &message_operations, &segment_operations};

struct list ipc_objects;
static int count, removed_count;
static int last_id[IPC_KINDS];

static time_t date(void)
{
    return (time_t)((clock_boot_date + clock_now()) / SECOND);
}

static bool can_be_found(struct ipc_object *object)
{
    bool (*lingers)(struct ipc_object *) = kinds[object->kind]->lingers;
    return !object->is_removed || (lingers != NULL && lingers(object));
}

struct ipc_object *table_find(enum ipc_kind kind, int id)
{
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        if (object->kind == kind && object->id == id && can_be_found(object))
            return object;
    }
    return NULL;
}

static struct ipc_object *find_by_key(enum ipc_kind kind, key_t key)
{
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        if (object->kind == kind && object->status.owner.__key == key && key != IPC_PRIVATE)
            return object;
    }
    return NULL;
}

void table_stamp(struct ipc_object *object, int which, int pid)
{
    object->status.times[which] = date();
    object->status.pids[which] = pid;
}

/* Even an object with no key is public: anyone who learns its id can use it. */
struct wait_limit table_limit(struct wait_limit limit)
{
    return ipc_limit(limit, true);
}

static void destroy(struct ipc_object *object)
{
    kinds[object->kind]->destroy(object);
    quota_free(object, kinds[object->kind]->size);
}

static void take_out(struct ipc_object *object)
{
    list_remove(&ipc_objects, &object->link);
    count--;
    removed_count -= object->is_removed;
    destroy(object);
}

void table_sweep(void)
{
    if (removed_count == 0)
        return;
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        if (object->sleepers == 0 && !can_be_found(object))
            take_out(object);
    }
}

void table_reset(void)
{
    list_for_each (object, &ipc_objects, struct ipc_object, link)
        take_out(object);
    for (int kind = 0; kind < IPC_KINDS; kind++)
        last_id[kind] = 0;
}

static long create(enum ipc_kind kind, key_t key, size_t size, int flags, struct ipc_object **made)
{
    const struct ipc_operations *operations = kinds[kind];
    struct ipc_object *object = count < IPC_OBJECT_LIMIT ? quota_allocate(operations->size) : NULL;
    if (object == NULL)
        return -ENOSPC;
    do
        last_id[kind] = last_id[kind] % INT_MAX + 1;
    while (table_find(kind, last_id[kind]) != NULL);
    object->kind = kind;
    object->id = last_id[kind];
    object->use_key = use_new_key(FIRST_OWN_KEY + operations->use_keys);
    object->status = (struct ipc_status){.owner = {.__key = key, .mode = flags & MODE_BITS},
                                         .changed = date(),
                                         .creator = thread_current()->pid,
                                         .size = size};
    snprintf(object->name, sizeof object->name, "%s %d", operations->noun, object->id);
    long result = operations->set_up(object);
    if (result < 0) {
        destroy(object);
        return result;
    }
    list_append(&ipc_objects, &object->link);
    count++;
    *made = object;
    return 0;
}

static long get(enum ipc_kind kind, key_t key, size_t size, int flags)
{
    struct ipc_object *object = find_by_key(kind, key);
    if (object != NULL) {
        use_as("opens %s", object->use_key, object->name);
        use_acquire(object->use_key);
        if ((flags & IPC_CREAT) && (flags & IPC_EXCL))
            return -EEXIST;
        return size <= object->status.size ? object->id : -EINVAL;
    }
    if (key != IPC_PRIVATE && !(flags & IPC_CREAT))
        return -ENOENT;
    long result = create(kind, key, size, flags, &object);
    if (result < 0)
        return result;
    use_as("makes %s", object->use_key, object->name);
    use_release(object->use_key);
    return object->id;
}

static bool is_kind(int kind)
{
    return kind >= 0 && kind < IPC_KINDS;
}

long sys_ipc_get(int kind, int key, size_t size, int flags)
{
    if (!is_kind(kind))
        return -EINVAL;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    long result = get(kind, key, kind == IPC_MESSAGES ? 0 : size, flags);
    mutex_release(&ipc_lock);
    return result;
}

long sys_ipc_next(int kind, int ipc)
{
    long next = -ENOENT;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        if ((int)object->kind != kind || !can_be_found(object))
            continue;
        use_acquire(object->use_key);
        if (object->id > ipc && (next < 0 || object->id < next))
            next = object->id;
    }
    mutex_release(&ipc_lock);
    return next;
}

/* Takes ipc_lock if it finds the object, and only then. */
static struct ipc_object *lock_object(int kind, int id)
{
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct ipc_object *object = is_kind(kind) ? table_find(kind, id) : NULL;
    if (object == NULL)
        mutex_release(&ipc_lock);
    else
        use_name(object->use_key, object->name);
    return object;
}

long sys_ipc_remove(int kind, int ipc)
{
    struct ipc_object *object = lock_object(kind, ipc);
    if (object == NULL)
        return -EINVAL;
    use_release(object->use_key);
    removed_count += !object->is_removed;
    object->is_removed = true;
    object->status.owner.__key = IPC_PRIVATE;
    object->status.owner.mode |= SHM_DEST;
    if (kinds[kind]->evict != NULL)
        kinds[kind]->evict(object);
    table_sweep();
    mutex_release(&ipc_lock);
    return 0;
}

long sys_ipc_status(int kind, int ipc, user_address status)
{
    struct ipc_object *object = lock_object(kind, ipc);
    if (object == NULL)
        return -EINVAL;
    if (kinds[kind]->refresh != NULL)
        kinds[kind]->refresh(object);
    use_acquire(object->use_key + STATUS_KEY);
    struct ipc_status found = object->status;
    mutex_release(&ipc_lock);
    return give_to_user(status, &found, sizeof found);
}

long sys_ipc_change(int kind, int ipc, user_address status)
{
    struct ipc_status wanted;
    if (!copy_from_user(&wanted, status, sizeof wanted))
        return -EFAULT;
    if (wanted.capacity > QUEUE_CAPACITY_LIMIT)
        return -EPERM;
    struct ipc_object *object = lock_object(kind, ipc);
    if (object == NULL)
        return -EINVAL;
    struct ipc_perm *owner = &object->status.owner;
    owner->uid = wanted.owner.uid;
    owner->gid = wanted.owner.gid;
    owner->mode = (owner->mode & ~MODE_BITS) | (wanted.owner.mode & MODE_BITS);
    object->status.capacity = wanted.capacity;
    object->status.changed = date();
    use_release(object->use_key + STATUS_KEY);
    if (kinds[kind]->refresh != NULL)
        kinds[kind]->refresh(object);
    mutex_release(&ipc_lock);
    return 0;
}
