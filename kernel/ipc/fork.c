/* The memory of a fork's child. The copy of each private object gets the state that the kernel
 * holds for the original, without its waiters.
 *
 * An attached object holds only a mark, so copying its page is not enough. While the pages are
 * being copied, the parent's objects stay attached; afterwards each passes its state on. */
#include "ipc/object.h"

struct fork {
    struct address_space *child;
    struct list twins; /* for the objects whose state stays in the kernel */
    bool has_failed;
};

static void pass_on(struct kernel_object *original, void *context)
{
    struct fork *fork = context;
    struct sync_object *copy = address_space_peek(fork->child, original->address);
    bool is_ours =
        address_space_peek(thread_current()->user->space, original->address) == original->word;
    if (!is_ours || original->orphaned || copy == NULL || copy == original->word ||
        copy->state != OBJECT_ATTACHED)
        return;
    const struct object_type *type = object_types[original->kind];
    if (type->copy == NULL) {
        copy->state = object_export(original);
        return;
    }
    struct kernel_object *twin =
        object_create(copy, original->address, original->kind, original->setting);
    if (twin != NULL) {
        type->import(twin, 0);
        list_append(&fork->twins, &twin->link);
    }
    fork->has_failed |= twin == NULL || !type->copy(twin, original);
}

static void do_nothing(struct kernel_object *object, void *context)
{
    (void)object, (void)context;
}

struct address_space *objects_copy_memory(void)
{
    struct process *process = process_current();
    atomic_fetch_and_add(&process->forks, 1);
    /* Taking each lock outlasts any thread that is detaching an object and has not seen the count.
     */
    if (atomic_load(&process->thread_count) > 1)
        objects_visit(do_nothing, NULL);
    struct fork fork = {.child = address_space_copy(thread_current()->user->space)};
    if (fork.child != NULL)
        objects_visit(pass_on, &fork);
    atomic_fetch_and_add(&process->forks, -1);

    list_for_each (twin, &fork.twins, struct kernel_object, link)
        object_add_to_table(twin);
    if (!fork.has_failed)
        return fork.child;
    address_space_destroy(fork.child);
    return NULL;
}
