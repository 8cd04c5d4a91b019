/* Setting up and destroying synchronization objects, and carrying held locks across a fork. */
#include "posix/object.h"

int __baton_object_detach(struct sync_object *object)
{
    if (object_state(object) != OBJECT_ATTACHED && !__baton_program.watched)
        return 0;
    return error_of(system_call(SYS_object_detach, object));
}

static int set_up(struct sync_object *object, int detach_error, uint32_t state, uint32_t setting)
{
    if (!detach_error)
        *object = (struct sync_object){.state = state, .setting = setting};
    return detach_error;
}

int __baton_object_init(struct sync_object *object, uint32_t state, uint32_t setting)
{
    return set_up(object, __baton_object_detach(object), state, setting);
}

int __baton_object_renew(struct sync_object *object, uint32_t state, uint32_t setting)
{
    return set_up(object, error_of(system_call(SYS_object_detach, object)), state, setting);
}

int __baton_object_destroy_lock(struct sync_object *object)
{
    int error = __baton_object_detach(object);
    if (!error && object_state(object) != 0)
        return __baton_misuse(MISUSE_DESTROY_IN_USE, object, EBUSY);
    return error;
}

int __baton_misuse(enum misuse misuse, const volatile void *object, int error)
{
    system_call(SYS_misuse, misuse, object);
    return error;
}

int __baton_misuse_destroyed(const void *object, unsigned mark, int error)
{
    bool was_set_up = mark == 0 || mark == MARK_PRIVATE || mark == MARK_SHARED;
    return __baton_misuse(was_set_up ? MISUSE_DESTROYED : MISUSE_UNINITIALIZED, object, error);
}

void __baton_object_adopt(struct sync_object *object, uint32_t held)
{
    static struct library_lock adoption_lock = {.unseen = true};

    if (!__baton_heir_of(object_taker(object)) || system_call(SYS_object_is_shared, object))
        return;
    /* Every way into the kernel comes here first, so it has not attached the child's copy. */
    library_lock_acquire(&adoption_lock);
    uint32_t heir = __baton_heir_of(object_taker(object));
    if (heir) {
        __atomic_store_n(&object->state, held + heir, __ATOMIC_RELAXED);
        object_set_taker(object, heir);
    }
    library_lock_release(&adoption_lock);
}
