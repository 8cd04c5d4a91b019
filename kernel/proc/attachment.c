/* The table of attachments, by the physical address of their objects. */
#include "proc/attachment.h"
#include "mem/address_space.h"
#include "mem/heap.h"
#include "proc/fault.h"
#include "proc/object_state.h"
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

/* Parts an attachment from its memory. It is freed now, or when its last user leaves. */
static void orphan(struct bucket *bucket, struct attachment *attachment)
{
    attachment->orphaned = true;
    if (attachment->users > 0)
        return;
    list_remove(&bucket->attachments, &attachment->link);
    object_dispose(attachment);
    heap_free(attachment);
}

/* If the state is no longer our mark, the memory is something else now and must be left alone. */
static void detach(struct bucket *bucket, struct attachment *attachment)
{
    if (!attachment->orphaned)
        atomic_compare_and_swap(&attachment->object->state, OBJECT_ATTACHED,
                                object_export(attachment));
    orphan(bucket, attachment);
}

static long attach(struct bucket *bucket, struct sync_object *object, enum object_kind kind,
                   struct attachment **made)
{
    uint32_t setting = atomic_load(&object->setting);
    if (!object_setting_is_valid(kind, setting))
        return -EINVAL;
    struct attachment *attachment = heap_allocate(sizeof *attachment);
    if (attachment == NULL)
        return -ENOMEM;
    attachment->object = object;
    attachment->kind = kind;
    attachment->setting = setting;
    object_import(attachment, atomic_exchange(&object->state, OBJECT_ATTACHED) & ~OBJECT_ATTACHED);
    list_append(&bucket->attachments, &attachment->link);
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
    long result = attachment != NULL ? 0 : attach(bucket, object, kind, &attachment);
    if (result == 0)
        attachment->users++;
    spinlock_release(&bucket->lock);

    if (result < 0) {
        page_release(object);
        /* Few programs look at what a lock returns, so an error would let two threads in. */
        if (result == -ENOMEM && kind != OBJECT_SEMAPHORE_SET && kind != OBJECT_MAILBOX)
            fault_end_process(SIGKILL, "is killed: out of memory");
        return result;
    }
    struct object_use *uses = thread_current()->uses;
    uses[uses[0].attachment != NULL] = (struct object_use){address, attachment};
    *opened = attachment;
    return 0;
}

static void close_use(struct object_use *use)
{
    struct attachment *attachment = use->attachment;
    const struct sync_object *object = attachment->object;
    use->attachment = NULL;

    struct bucket *bucket = lock_bucket(object);
    if (--attachment->users == 0 && (!attachment->lingers || attachment->orphaned))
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

void attachment_make_linger(struct attachment *attachment)
{
    page_set_mark(attachment->object, PAGE_HOLDS_OBJECTS, true);
    atomic_store(&attachment->lingers, true);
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
