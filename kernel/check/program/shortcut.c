/* Takes the commonest fast paths on a program's behalf. */
#include "check/program/shortcut.h"
#include "check/program/trial.h"
#include "common/fast_path.h"
#include "proc/process.h"

void shortcut_try(struct actor *self, struct trap_frame *frame)
{
    uint64_t call = frame->rax;
    if (call != SYS_semaphore_wait && call != SYS_semaphore_signal && call != SYS_mutex_acquire)
        return;
    /* A trace must see the call, and a cancellation may have to act. */
    if (trial.is_traced || self->thread->stops != 0 || frame->rdi % sizeof(uint64_t) != 0)
        return;
    struct sync_object *word = address_space_peek_writable(self->thread->user->space, frame->rdi);
    if (word == NULL || word->setting > INT_MAX)
        return;
    if (call == SYS_mutex_acquire    ? fast_mutex_acquire(word, self->id)
        : call == SYS_semaphore_wait ? fast_semaphore_wait(word)
                                     : fast_semaphore_signal(word)) {
        self->shortcut = word;
        frame->rax = SYS_getpid;
    }
}
