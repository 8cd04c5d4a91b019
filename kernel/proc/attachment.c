/* The table of attachments, by the physical address of their objects. */
#include "proc/attachment.h"
#include "mem/address_space.h"
#include "mem/heap.h"
#include "mem/quota.h"
#include "proc/fault.h"
#include "proc/object_state.h"
#include "proc/process.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"
#include <errno.h>
#include <signal.h>

enum { BUCKETS = 251 };

static struct bucket {
    struct spinlock lock; /* guards the list, and the passing of state to and from its objects */
    struct list attachments;
} buckets[BUCKETS];

void attachment_init(void)
{
    for (int i = 0; i < BUCKETS; i++)
        spinlock_init(&buckets[i].lock, "attachments");
}

static struct bucket *lock_bucket(const struct sync_object *object)
{
    struct bucket *bucket = &buckets[(uintptr_t)object / sizeof(uint64_t) % BUCKETS];
    spinlock_acquire(&bucket->lock);
    return bucket;
}

static struct attachment *find(struct bucket *bucket, const struct sync_object *object)
{
    list_for_each (attachment, &bucket->attachments, struct attachment, link) {
        if (attachment->object == object && !attachment->orphaned)
            return attachment;
    }
    return NULL;
}

static void discard(struct attachment *attachment)
{
    object_dispose(attachment);
    if (attachment->lingers)
        quota_give_back(heap_footprint(sizeof *attachment));
    heap_free(attachment);
}

/* Parts an attachment from its memory. It is freed now, or when its last user leaves. */
static void orphan(struct bucket *bucket, struct attachment *attachment)
{
    attachment->orphaned = true;
    if (attachment->users > 0)
        return;
    list_remove(&bucket->attachments, &attachment->link);
    discard(attachment);
}

/* If the state is no longer our mark, the memory is something else now and must be left alone. */
static void detach(struct bucket *bucket, struct attachment *attachment)
{
    if (!attachment->orphaned)
        atomic_compare_and_swap(&attachment->object->state, OBJECT_ATTACHED,
                                object_export(attachment));
    orphan(bucket, attachment);
}

struct attachment *attachment_create(struct sync_object *object, user_address address,
                                     enum object_kind kind, uint32_t setting)
{
    struct attachment *attachment = heap_allocate(sizeof *attachment);
    if (attachment == NULL)
        return NULL;
    attachment->object = object;
    attachment->address = address;
    attachment->kind = kind;
    attachment->setting = setting;
    if (object_fits_in_state(kind) || attachment_make_linger(attachment))
        return attachment;
    heap_free(attachment);
    return NULL;
}

static long attach(struct bucket *bucket, struct sync_object *object, user_address address,
                   enum object_kind kind, struct attachment **made)
{
    uint32_t setting = atomic_load(&object->setting);
    if (!object_setting_is_valid(kind, setting))
        return -EINVAL;
    struct attachment *attachment = attachment_create(object, address, kind, setting);
    if (attachment == NULL)
        return -ENOMEM;
    /* In this order, so that whoever has seen the mark does not find the bucket empty. */
    list_append(&bucket->attachments, &attachment->link);
    object_import(attachment, atomic_exchange(&object->state, OBJECT_ATTACHED) & ~OBJECT_ATTACHED);
    *made = attachment;
    return 0;
}

static struct sync_object *pin_object(user_address address)
{
    return address_space_pin(thread_current()->space, address);
}

long attachment_open(user_address address, enum object_kind kind, struct attachment **opened)
{
    if (address % _Alignof(struct sync_object) != 0)
        return -EINVAL;
    struct sync_object *object = pin_object(address);
    if (object == NULL)
        return -EFAULT;

    struct bucket *bucket = lock_bucket(object);
    struct attachment *attachment = find(bucket, object);
    if (attachment != NULL &&
        (attachment->kind != kind || atomic_load(&object->state) != OBJECT_ATTACHED)) {
        orphan(bucket, attachment);
        attachment = NULL;
    }
    long result = attachment != NULL ? 0 : attach(bucket, object, address, kind, &attachment);
    if (result == 0)
        attachment->users++;
    spinlock_release(&bucket->lock);

    if (result < 0) {
        page_release(object);
        /* Few programs look at what a lock returns, so an error would let two threads in. */
        if (result == -ENOMEM && object_fits_in_state(kind))
            fault_end_process(SIGKILL, "is killed: out of memory");
        return result;
    }
    struct object_use *uses = thread_current()->uses;
    uses[uses[0].attachment != NULL] = (struct object_use){address, attachment};
    *opened = attachment;
    return 0;
}

bool attachment_is_shared(user_address address)
{
    const page_entry *entry =
        address < USER_TOP ? paging_find(thread_current()->space->root, address) : NULL;
    return entry != NULL && (atomic_load(entry) & PAGE_SHARED);
}

/* A fork may have copied the mark, and will come for the state. The object's next user detaches it.
 */
static bool is_kept_for_fork(const struct object_use *use, const struct attachment *attachment)
{
    if (atomic_load(&process_current()->forks) == 0 || attachment_is_shared(use->address))
        return false;
    page_set_mark(attachment->object, PAGE_HOLDS_OBJECTS, true);
    return true;
}

static void close_use(struct object_use *use)
{
    struct attachment *attachment = use->attachment;
    const struct sync_object *object = attachment->object;
    use->attachment = NULL;

    struct bucket *bucket = lock_bucket(object);
    if (--attachment->users == 0 &&
        (attachment->orphaned || !(attachment->lingers || is_kept_for_fork(use, attachment))))
        detach(bucket, attachment);
    spinlock_release(&bucket->lock);
    page_release(object);
}

void attachment_close_all(void)
{
    struct object_use *uses = thread_current()->uses;
    for (int i = 0; i < 2 && uses[i].attachment != NULL; i++)
        close_use(&uses[i]);
}

long attachment_detach(user_address address)
{
    const struct sync_object *object = pin_object(address);
    if (object == NULL)
        return -EFAULT;

    struct bucket *bucket = lock_bucket(object);
    struct attachment *attachment = find(bucket, object);
    bool busy = attachment != NULL && object_has_waiters(attachment);
    if (attachment != NULL && !busy)
        detach(bucket, attachment);
    spinlock_release(&bucket->lock);
    page_release(object);
    return busy ? -EBUSY : 0;
}

bool attachment_make_linger(struct attachment *attachment)
{
    size_t cost = heap_footprint(sizeof *attachment);
    if (!quota_take(cost))
        return atomic_load(&attachment->lingers);
    page_set_mark(attachment->object, PAGE_HOLDS_OBJECTS, true);
    if (atomic_test_and_set(&attachment->lingers))
        quota_give_back(cost);
    return true;
}

void attachment_add(struct attachment *attachment)
{
    struct bucket *bucket = lock_bucket(attachment->object);
    list_append(&bucket->attachments, &attachment->link);
    spinlock_release(&bucket->lock);
}

void attachment_visit_all(void (*visit)(struct attachment *attachment, void *context),
                          void *context)
{
    for (struct bucket *bucket = buckets; bucket < buckets + BUCKETS; bucket++) {
        if (atomic_load(&bucket->attachments.first) == NULL)
            continue;
        spinlock_acquire(&bucket->lock);
        list_for_each (attachment, &bucket->attachments, struct attachment, link)
            visit(attachment, context);
        spinlock_release(&bucket->lock);
    }
}

void attachment_abandon_mutexes(void)
{
    struct thread *self = thread_current();
    spinlock_acquire(&thread_table_lock);
    self->departed = true; /* from now on, no new attachment takes it for an owner */
    bool may_own = self->may_own_mutex;
    spinlock_release(&thread_table_lock);

    for (struct bucket *bucket = buckets; may_own && bucket < buckets + BUCKETS; bucket++) {
        spinlock_acquire(&bucket->lock);
        list_for_each (attachment, &bucket->attachments, struct attachment, link) {
            if (attachment->kind == OBJECT_MUTEX && mutex_held_by_me(&attachment->mutex))
                object_lose_owner(attachment, self->id);
        }
        spinlock_release(&bucket->lock);
    }
}

void attachment_forget_page(const void *page)
{
    for (struct bucket *bucket = buckets; bucket < buckets + BUCKETS; bucket++) {
        spinlock_acquire(&bucket->lock);
        list_for_each (attachment, &bucket->attachments, struct attachment, link) {
            if (page_round_down((uintptr_t)attachment->object) == (uintptr_t)page)
                orphan(bucket, attachment);
        }
        spinlock_release(&bucket->lock);
    }
}

const struct object_use *attachment_waited_on(const struct thread *thread)
{
    uintptr_t queue = (uintptr_t)atomic_load(&thread->wait.queue);
    for (const struct object_use *use = thread->uses; use < thread->uses + 2; use++) {
        if (use->attachment != NULL && queue - (uintptr_t)use->attachment < sizeof *use->attachment)
            return use;
    }
    return NULL;
}
