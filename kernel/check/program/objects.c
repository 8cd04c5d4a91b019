/* Reads the mark that the library leaves in an object when it sets it up. */
#include "check/program/objects.h"
#include "check/program/bounds.h"
#include "check/program/copies.h"
#include "check/program/stacks.h"
#include "check/program/trial.h"
#include "ipc/object.h"
#include "mem/user_memory.h"

static const struct {
    const char *set_up, *to_share;
    bool may_be_zero; /* all zero bytes are Linux's initializer */
} kinds[] = {
    [OBJECT_SEMAPHORE] = {"sem_init", "Give sem_init 1 as its second argument", false},
    [OBJECT_MUTEX] = {"pthread_mutex_init", "Use pthread_mutexattr_setpshared", true},
    [OBJECT_CONDVAR] = {"pthread_cond_init", "Use pthread_condattr_setpshared", true},
    [OBJECT_RWLOCK] = {"pthread_rwlock_init", "Use pthread_rwlockattr_setpshared", true},
    [OBJECT_BARRIER] = {"pthread_barrier_init", "Use pthread_barrierattr_setpshared", false},
};

/* OBJECT_KIND_COUNT if it is none of POSIX's. */
static enum object_kind kind_used_by(int call)
{
    switch (call) {
    case SYS_semaphore_wait:
    case SYS_semaphore_signal:
        return OBJECT_SEMAPHORE;
    case SYS_mutex_acquire:
    case SYS_mutex_release:
        return OBJECT_MUTEX;
    case SYS_condvar_wait:
    case SYS_condvar_signal:
        return OBJECT_CONDVAR;
    case SYS_rwlock_acquire:
    case SYS_rwlock_release:
        return OBJECT_RWLOCK;
    case SYS_barrier_wait:
        return OBJECT_BARRIER;
    default:
        return OBJECT_KIND_COUNT;
    }
}

/* Whether the caller's memory holds zeros only by luck: from malloc, or as a local. */
static bool was_never_written(const struct actor *self, user_address address)
{
    uint8_t *byte;
    struct word *word = shadow_find(address, &byte);
    if (word == NULL || shadow_state(byte)->is_written || trial.has_hurried)
        return false;
    const struct actor *owner = stacks_owner(self, word, address);
    return shadow_state(byte)->is_blank || (owner != NULL && !owner->stack.is_inherited);
}

static void check_place(struct actor *self, user_address address, user_address mark)
{
    uint8_t *byte;
    struct word *word = shadow_find(address, &byte);
    if (word != NULL)
        stacks_check(self, word, address);
    /* A block that is too small may hold the start of the object, and not the end. */
    user_address last = mark + sizeof(enum object_mark) - 1;
    if (shadow_find(last, &byte) != NULL)
        bounds_check(self, shadow_state(byte), last, bytes_in_word(last, last + 1));
}

void objects_check(struct actor *self, struct channel *channel)
{
    enum object_kind kind = kind_used_by(self->next.call);
    user_address address = self->next.address, place = object_mark_address(address, kind);
    uint32_t mark;
    if (self->next.call == SYS_object_detach)
        channel->pid = 0;
    if (place == 0 || !copy_from_user(&mark, place, sizeof mark))
        return;
    check_place(self, address, place);
    copies_note_call(self);

    if (mark == 0 && kinds[kind].may_be_zero && !was_never_written(self, place))
        mark = MARK_PRIVATE;
    if (mark != MARK_PRIVATE && mark != MARK_SHARED)
        trial_fail(VERDICT_MISUSE, self,
                   "uses {data %d 0x%lx 0}, which has not been initialized. Call %s first",
                   self->pid, address, kinds[kind].set_up);
    else if (mark == MARK_PRIVATE && channel->pid != 0 && channel->pid != self->pid)
        trial_fail(VERDICT_MISUSE, self,
                   "uses {data %d 0x%lx 0}, as process %d does, but it is not process-shared: on "
                   "Linux a waiter may never wake. %s",
                   self->pid, address, channel->pid, kinds[kind].to_share);
    channel->pid = self->pid;
}
