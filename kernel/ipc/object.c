/* The table of kernel objects, by the physical address of their words. */
#include "ipc/object.h"
#include "base/event.h"
#include "mem/heap.h"
#include "mem/quota.h"
#include "mem/user_memory.h"
#include "proc/fault.h"
#include "proc/user_thread.h"
#include <signal.h>

const struct object_type *const object_types[OBJECT_KIND_COUNT] = {
    [OBJECT_SEMAPHORE] = &semaphore_type, [OBJECT_MUTEX] = &mutex_type,
    [OBJECT_CONDVAR] = &condvar_type,     [OBJECT_RWLOCK] = &rwlock_type,
    [OBJECT_BARRIER] = &barrier_type,     [OBJECT_EVENT_FLAGS] = &event_flags_type,
    [OBJECT_MONITOR] = &monitor_type,     [OBJECT_SEMAPHORE_SET] = &semaphore_set_type,
    [OBJECT_MAILBOX] = &mailbox_type,
};

enum { BUCKETS = 251 };

static struct bucket {
    struct spinlock lock; /* guards the list, and the passing of state to and from its words */
    struct list objects;
} buckets[BUCKETS];

static struct bucket *bucket_of(const struct sync_object *word)
{
    return &buckets[(uintptr_t)word / sizeof(uint64_t) % BUCKETS];
}

static struct bucket *lock_bucket(const struct sync_object *word)
{
    spinlock_acquire(&bucket_of(word)->lock);
    return bucket_of(word);
}

static struct kernel_object *find(struct bucket *bucket, const struct sync_object *word)
{
    list_for_each (object, &bucket->objects, struct kernel_object, link) {
        if (object->word == word && !object->orphaned)
            return object;
    }
    return NULL;
}

/* Parts an object from its word. It is freed now, or when its last user leaves. */
static void orphan(struct kernel_object *object)
{
    object->orphaned = true;
    if (object->users > 0)
        return;
    list_remove(&bucket_of(object->word)->objects, &object->link);
    if (object_types[object->kind]->dispose != NULL)
        object_types[object->kind]->dispose(object);
    if (object->lingers)
        quota_give_back(heap_footprint(sizeof *object));
    heap_free(object);
}

uint32_t object_export(const struct kernel_object *object)
{
    const struct object_type *type = object_types[object->kind];
    return type->export != NULL ? type->export(object) : 0;
}

/* If the state is no longer our mark, the memory is something else now and must be left alone. */
static void detach(struct kernel_object *object)
{
    if (!object->orphaned)
        object_swap(object->word, OBJECT_ATTACHED, object_export(object));
    orphan(object);
}

bool object_make_linger(struct kernel_object *object)
{
    size_t cost = heap_footprint(sizeof *object);
    if (!quota_take(cost))
        return atomic_load(&object->lingers);
    page_set_mark(object->word, PAGE_HOLDS_OBJECTS, true);
    if (atomic_test_and_set(&object->lingers))
        quota_give_back(cost);
    return true;
}

struct kernel_object *object_create(struct sync_object *word, user_address address,
                                    enum object_kind kind, uint32_t setting)
{
    struct kernel_object *object = heap_allocate(sizeof *object);
    if (object == NULL)
        return NULL;
    object->word = word;
    object->address = address;
    object->kind = kind;
    object->setting = setting;
    if (object_types[kind]->copy == NULL || object_make_linger(object))
        return object;
    heap_free(object);
    return NULL;
}

static long attach(struct sync_object *word, user_address address, enum object_kind kind,
                   struct kernel_object **made)
{
    const struct object_type *type = object_types[kind];
    uint32_t setting = atomic_load(&word->setting);
    if (setting < type->least_setting || setting > type->greatest_setting)
        return -EINVAL;
    struct kernel_object *object = object_create(word, address, kind, setting);
    if (object == NULL)
        return -ENOMEM;
    object->only_process = thread_current()->pid;
    /* In this order, so that whoever has seen the mark does not find the bucket empty. */
    list_append(&bucket_of(word)->objects, &object->link);
    type->import(object, atomic_exchange(&word->state, OBJECT_ATTACHED) & ~OBJECT_ATTACHED);
    *made = object;
    return 0;
}

static unsigned wakes_of(const struct kernel_object *object)
{
    return object->queue != NULL ? atomic_load(&object->queue->wakes) : 0;
}

long object_pin(user_address address, struct sync_object **word)
{
    if (address % _Alignof(struct sync_object) != 0)
        return -EINVAL;
    *word = address_space_pin(thread_current()->user->space, address);
    return *word != NULL ? 0 : -EFAULT;
}

user_address object_mark_address(user_address address, enum object_kind kind)
{
    static const size_t offsets[OBJECT_KIND_COUNT] = {
        [OBJECT_SEMAPHORE] = MARK_OFFSET,
        [OBJECT_MUTEX] = MUTEX_MARK_OFFSET,
        [OBJECT_CONDVAR] = MARK_OFFSET,
        [OBJECT_RWLOCK] = MARK_OFFSET,
        [OBJECT_BARRIER] = offsetof(struct sync_object, site),
    };
    return kind < OBJECT_KIND_COUNT && offsets[kind] != 0 ? address + offsets[kind] : 0;
}

/* Two processes have met at the object. It works here, and is marked so that one warning will do.
 * The checker has a stricter test of its own. */
static void warn_unless_shared(user_address address, enum object_kind kind)
{
    user_address place = object_mark_address(address, kind);
    uint32_t mark;
    if (place == 0 || thread_current()->actor != NULL ||
        !copy_from_user(&mark, place, sizeof mark) || (mark != MARK_PRIVATE && mark != 0) ||
        !sys_object_is_shared(address))
        return;
    copy_to_user(place, &(uint32_t){MARK_SHARED}, sizeof mark);
    fault_warn(MISUSE_NOT_SHARED, address);
}

long object_open_as(struct object_use *use, user_address address, enum object_kind kind)
{
    struct sync_object *word;
    long result = object_pin(address, &word);
    if (result < 0)
        return result;

    struct bucket *bucket = lock_bucket(word);
    struct kernel_object *object = find(bucket, word);
    if (object != NULL && (object->kind != kind || object_state(word) != OBJECT_ATTACHED)) {
        orphan(object);
        object = NULL;
    }
    bool processes_meet = object != NULL && object->only_process != 0 &&
                          object->only_process != thread_current()->pid;
    if (processes_meet)
        object->only_process = 0;
    if (object != NULL || (result = attach(word, address, kind, &object)) == 0) {
        object->users++;
        *use = (struct object_use){address, object, .wakes_before = wakes_of(object)};
    }
    spinlock_release(&bucket->lock);

    if (processes_meet)
        warn_unless_shared(address, kind);
    if (result < 0)
        page_release(word);
    /* Few programs look at what a lock returns, so an error would let two threads in. */
    if (result == -ENOMEM && object_types[kind]->copy == NULL)
        fault_end_process(SIGKILL, "is killed: out of memory");
    return result;
}

long object_open(user_address address, enum object_kind kind, struct kernel_object **opened)
{
    struct object_use *use = &thread_current()->user->use;
    long result = object_open_as(use, address, kind);
    *opened = use->object;
    return result;
}

long sys_object_is_shared(user_address object)
{
    const page_entry *entry =
        object < USER_TOP ? paging_find(thread_current()->page_root, object) : NULL;
    return entry != NULL && (atomic_load(entry) & PAGE_SHARED);
}

/* A fork may have copied the mark, and will come for the state. The next user detaches it. */
static bool is_kept_for_fork(const struct kernel_object *object, user_address address)
{
    if (atomic_load(&process_current()->forks) == 0 || sys_object_is_shared(address))
        return false;
    page_set_mark(object->word, PAGE_HOLDS_OBJECTS, true);
    return true;
}

/* Woken threads keep an object open until they run, which may be long. So a call that finds only
 * them there gives the others their fast path back. A waker does not, as it often waits next. */
static bool is_needless(const struct kernel_object *object, const struct object_use *use)
{
    unsigned wakes = wakes_of(object);
    return object->users == 0 || (wakes == use->wakes_before && !event_has_listeners() &&
                                  (unsigned)object->users == wakes - object->woken_and_gone);
}

void object_close(struct object_use *use)
{
    struct kernel_object *object = use->object;
    const struct sync_object *word = object->word;
    use->object = NULL;

    struct bucket *bucket = lock_bucket(word);
    object->users--;
    object->woken_and_gone += use->was_woken;
    if (is_needless(object, use) &&
        (object->orphaned || !(object->lingers || is_kept_for_fork(object, use->address))))
        detach(object);
    spinlock_release(&bucket->lock);
    page_release(word);
}

static bool has_waiters(const struct kernel_object *object)
{
    return (object->queue != NULL ? object->queue->length
                                  : object_types[object->kind]->count_waiters(object)) > 0;
}

long sys_object_detach(user_address address)
{
    const struct sync_object *word = address_space_pin(thread_current()->user->space, address);
    if (word == NULL)
        return -EFAULT;

    struct bucket *bucket = lock_bucket(word);
    struct kernel_object *object = find(bucket, word);
    bool busy = object != NULL && has_waiters(object);
    if (object != NULL && !busy)
        detach(object);
    spinlock_release(&bucket->lock);
    page_release(word);

    if (busy)
        fault_warn(MISUSE_DESTROY_IN_USE, address);
    return busy ? -EBUSY : 0;
}

/* Under a shell, the next command may open the same named memory and end the wait. */
struct wait_limit limit_on(const struct kernel_object *object, struct wait_limit limit)
{
    if (thread_current()->job != FIRST_JOB && page_has_mark(object->word, PAGE_IS_NAMED))
        limit.flags |= WAIT_OUTSIDE;
    return limit;
}

void object_add_to_table(struct kernel_object *object)
{
    struct bucket *bucket = lock_bucket(object->word);
    list_append(&bucket->objects, &object->link);
    spinlock_release(&bucket->lock);
}

void objects_visit(void (*visit)(struct kernel_object *object, void *context), void *context)
{
    for (struct bucket *bucket = buckets; bucket < buckets + BUCKETS; bucket++) {
        if (atomic_load(&bucket->objects.first) == NULL)
            continue;
        spinlock_acquire(&bucket->lock);
        list_for_each (object, &bucket->objects, struct kernel_object, link)
            visit(object, context);
        spinlock_release(&bucket->lock);
    }
}

static void orphan_if_in(struct kernel_object *object, void *page)
{
    if (page_round_down((uintptr_t)object->word) == (uintptr_t)page)
        orphan(object);
}

static void forget_page(const void *page)
{
    objects_visit(orphan_if_in, (void *)page);
}

/* A wait that no kill can end is for one of the kernel's own mutexes, such as a gate. */
const struct object_use *object_waited_on(const struct thread *thread)
{
    const struct object_use *use = thread->user != NULL ? &thread->user->use : NULL;
    if (use == NULL || use->object == NULL || !(thread->wait.limit.flags & WAIT_KILLABLE))
        return NULL;
    uintptr_t queue = (uintptr_t)atomic_load(&thread->wait.queue);
    return queue - (uintptr_t)use->object < sizeof *use->object ? use : NULL;
}

void objects_init(void)
{
    for (int i = 0; i < BUCKETS; i++)
        spinlock_init(&buckets[i].lock, "kernel objects");
    page_handlers.forget_objects = forget_page;
    object_handlers = (struct object_handlers){objects_copy_memory, mutexes_abandon};
}
