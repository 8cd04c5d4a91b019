/* An attached object holds only a mark, so copying its page is not enough. While the pages are
 * being copied, the parent's objects stay attached; afterwards each passes its state on. */
#include "proc/fork_memory.h"
#include "proc/object_state.h"
#include "proc/process.h"
#include "sync/atomic.h"

struct fork {
    struct address_space *child;
    struct list twins; /* for the objects whose state stays in the kernel */
    bool has_failed;
};

static void pass_on(struct attachment *original, void *context)
{
    struct fork *fork = context;
    struct sync_object *copy = address_space_peek(fork->child, original->address);
    bool is_ours =
        address_space_peek(thread_current()->space, original->address) == original->object;
    if (!is_ours || original->orphaned || copy == NULL || copy == original->object ||
        copy->state != OBJECT_ATTACHED)
        return;
    if (object_fits_in_state(original->kind)) {
        copy->state = object_export(original);
        return;
    }
    struct attachment *twin =
        attachment_create(copy, original->address, original->kind, original->setting);
    if (twin != NULL)
        list_append(&fork->twins, &twin->link);
    fork->has_failed |= twin == NULL || !object_copy(twin, original);
}

static void do_nothing(struct attachment *attachment, void *context)
{
    (void)attachment, (void)context;
}

struct address_space *fork_memory(void)
{
    struct process *process = process_current();
    atomic_fetch_and_add(&process->forks, 1);
    /* Taking each lock outlasts any thread that is detaching an object and has not seen the count.
     */
    if (atomic_load(&process->thread_count) > 1)
        attachment_visit_all(do_nothing, NULL);
    struct fork fork = {.child = address_space_copy(thread_current()->space)};
    if (fork.child != NULL)
        attachment_visit_all(pass_on, &fork);
    atomic_fetch_and_add(&process->forks, -1);

    list_for_each (twin, &fork.twins, struct attachment, link)
        attachment_add(twin);
    if (!fork.has_failed)
        return fork.child;
    address_space_destroy(fork.child);
    return NULL;
}
