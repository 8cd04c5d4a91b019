/* Follows system calls: makes them steps, and draws the happens-before edges that they make. */
#include "check/program/calls.h"
#include "base/use.h"
#include "check/program/access.h"
#include "check/program/bounds.h"
#include "check/program/handlers.h"
#include "check/program/happens_before.h"
#include "check/program/objects.h"
#include "check/program/program_log.h"
#include "check/program/rings.h"
#include "check/program/spin.h"
#include "check/program/stacks.h"
#include "check/program/transcript.h"
#include "check/program/turns.h"
#include "check/program/virtual_clock.h"
#include "ipc/object.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include <errno.h>

enum { CALL_COST = 2, READINGS_PER_DOUBLING = 16, DOUBLINGS = 17 };

/* Keys for channel_named. A pipe's is its address in the kernel, which is far above these. */
#define PROCESS_KEY(pid) use_key_of_process(pid)
#define MAILBOX_KEY(pid) (use_key_of_process(pid) + 1)

static struct channel *channel_at(struct actor *self, user_address address)
{
    uint8_t *byte;
    struct word *word = shadow_find(address, &byte);
    if (word == NULL)
        return NULL;
    bounds_check(self, shadow_state(byte), address, bytes_in_word(address, address + 1));
    return channel_in(word, address);
}

static struct channel *pipe_channel(uint64_t descriptor, bool writing_end)
{
    const struct file *file = (unsigned)descriptor < DESCRIPTOR_LIMIT
                                  ? process_current()->descriptors.files[(unsigned)descriptor]
                                  : NULL;
    if (file == NULL || file->kind != FILE_PIPE || file->writable != writing_end)
        return NULL;
    return channel_named((uintptr_t)file->pipe);
}

static struct channel *channel_of_call(struct actor *self)
{
    const uint64_t *arguments = self->arguments;
    int call = self->next.call;
    if (call == SYS_read || call == SYS_write || call == SYS_close)
        return pipe_channel(arguments[0], call != SYS_read);
    if (call == SYS_mailbox_send && arguments[0] == 0)
        return channel_named(MAILBOX_KEY((int)arguments[1]));
    if (call == SYS_mailbox_receive && arguments[0] == 0)
        return channel_named(MAILBOX_KEY(self->pid));
    return call_numbered(call)->traits & CALL_OBJECT ? channel_at(self, arguments[0]) : NULL;
}

/* Readers do not order each other, and nor do senders. */
static void release_before(struct actor *self, struct channel *channel)
{
    int call = self->next.call;
    bool backwards =
        call == SYS_mailbox_receive || (call == SYS_rwlock_release && channel->owner != self);
    if ((call_numbered(call)->traits & CALL_RELEASES) || call == SYS_write || call == SYS_close)
        happens_before_release(self, backwards ? &channel->back : &channel->clock);
    if (call == SYS_rwlock_release)
        channel->owner = NULL;
}

static void acquire_after(struct actor *self, struct channel *channel)
{
    int call = self->next.call;
    if (call == SYS_rwlock_acquire && (int)self->arguments[1] == RWLOCK_WRITE) {
        channel->owner = self;
        happens_before_acquire(self, &channel->back);
    }
    if ((call_numbered(call)->traits & CALL_ACQUIRES) || call == SYS_read)
        happens_before_acquire(self, call == SYS_mailbox_send ? &channel->back : &channel->clock);
}

/* A program that watches the clock would need a million steps a second, so time speeds up. */
static void read_clock(void)
{
    int doublings = (int)(trial.clock_readings++ / READINGS_PER_DOUBLING);
    clock_set_virtual(clock_now() +
                      (MICROSECOND << (doublings < DOUBLINGS ? doublings : DOUBLINGS)));
    spin_note_progress();
}

/* These calls take a buffer and then its size, after a descriptor or an id. */
static bool reads_buffer(int call)
{
    return call == SYS_write || call == SYS_write_at || call == SYS_queue_send ||
           call == SYS_ipc_send || call == SYS_socket_send;
}

static bool fills_buffer(int call)
{
    return call == SYS_read || call == SYS_read_at || call == SYS_queue_receive ||
           call == SYS_ipc_receive || call == SYS_socket_receive;
}

static void take_step(struct actor *self, struct trap_frame *frame, bool inside_library)
{
    if (!inside_library) {
        site_note_matters(self->next.site);
        if (!handlers_await_turn(self))
            return;
    } else if (self->library_entry != NULL && !trial.has_format1_rules) {
        site_note_matters(self->library_entry); /* the last chance to go before this call */
    }
    trial.spent += CALL_COST;
    self->woken_count = 0;
    program_log_add(self);
    if (frame->rax == SYS_exit && self->pid == FIRST_JOB->id &&
        !transcript_hear_exit((int)frame->rdi & 0xff))
        trial_fail(VERDICT_ASSERTION, self, "exits with status %d", (int)frame->rdi & 0xff);
    if (frame->rax == SYS_exit && self->pid == FIRST_JOB->id && frame->rsi == EXIT_TEST_COMPLETE)
        trial_complete();
    if (reads_buffer(self->next.call) && !inside_library)
        access_on_behalf(self, frame->rsi, frame->rdx, false);

    if ((self->channel = channel_of_call(self)) != NULL) {
        self->step->channel = self->channel;
        if (!trial.has_format1_rules)
            objects_check(self, self->channel);
        channel_note_use(self, self->channel);
        release_before(self, self->channel);
    }
    struct channel *mutex = frame->rax == SYS_condvar_wait ? channel_at(self, frame->rsi) : NULL;
    if (mutex != NULL)
        happens_before_release(self, &mutex->clock);
}

void calls_hear_start(struct actor *self, struct trap_frame *frame, bool inside_library)
{
    /* The machine is the checker's, and the program has one job. */
    if (frame->rax == SYS_poweroff)
        *frame = (struct trap_frame){.rax = SYS_exit,
                                     .cs = frame->cs,
                                     .ss = frame->ss,
                                     .rip = frame->rip,
                                     .rsp = frame->rsp,
                                     .rbp = frame->rbp};
    if (frame->rax == SYS_job_enter)
        frame->rax = SYS_getpid;
    if (frame->rax == SYS_clock)
        read_clock();
    stacks_hear_call(self, frame);

    const struct call *call = call_numbered(frame->rax);
    self->next = (struct operation){OPERATION_CALL, (int)(frame->rax % (SYSTEM_CALL_COUNT + 1)),
                                    .site = self->next.site};
    self->in_call = call->words != NULL && !(inside_library && frame->rax == SYS_thread_join);
    self->inside_library = inside_library;
    self->shortcut = NULL;
    self->blocked = self->resumed = self->has_named = self->has_changed = false;
    self->change = 0;
    self->arguments[0] = frame->rdi;
    self->arguments[1] = frame->rsi;
    self->arguments[2] = frame->rdx;
    if (!self->in_call)
        return;
    self->next.address = call->traits & CALL_OBJECT ? frame->rdi : 0;
    self->next.site = site_of_call(frame, SITE_DEPTH);
    take_step(self, frame, inside_library);
}

void calls_hear_resume(struct actor *self)
{
    int call = self->next.call;
    if (!self->in_call || self->resumed || (call != SYS_condvar_wait && call != SYS_monitor_wait))
        return;
    self->resumed = true; /* the window between a signal and the lock is where `if` goes wrong */
    self->next.kind = OPERATION_RESUME;
    self->next.site = site_after(self->next.site);
    site_note_matters(self->next.site);
    turns_await(self);
}

static void acquire_ended(struct actor *self, long result)
{
    if (self->next.call == SYS_wait && result > 0)
        happens_before_acquire(self, &channel_named(PROCESS_KEY(result))->clock);
    for (int i = FIRST_ACTOR; self->next.call == SYS_thread_join && i < trial.actor_count; i++) {
        if (trial.actors[i]->id == (int)self->arguments[0])
            happens_before_acquire(self, &trial.actors[i]->clock);
    }
}

/* An owner that dies releases nothing, but all that it did comes before its heir's turn. */
static void note_new_owner(struct actor *self, struct channel *mutex, long result)
{
    if (result == -EOWNERDEAD && mutex->owner != NULL && !trial.has_format1_rules)
        happens_before_acquire(self, &mutex->owner->clock);
    mutex->owner = self;
}

static void note_success(struct actor *self, long result)
{
    unsigned traits = call_numbered(self->next.call)->traits;
    if (self->channel != NULL)
        acquire_after(self, self->channel);
    acquire_ended(self, result);
    if (self->next.call == SYS_mutex_acquire && self->channel != NULL)
        note_new_owner(self, self->channel, result);
    rings_note_call(self);
    if (traits & CALL_TAKES)
        actor_note_taken(self, self->next.address);
    if ((traits & CALL_DROPS) || (self->next.call == SYS_monitor_signal &&
                                  (int)self->arguments[2] == MONITOR_SIGNAL_AND_LEAVE))
        actor_note_dropped(self, self->next.address);
    if (self->change != 0)
        (self->change < 0 ? actor_note_taken : actor_note_dropped)(self, self->counted->key);
    if (fills_buffer(self->next.call) && !self->inside_library)
        access_on_behalf(self, self->arguments[1], result, true);
    if ((traits & CALL_ADVANCES) || self->has_changed)
        spin_note_progress();
}

/* A new pipe may lie where an old one did. */
static void note_new_pipe(user_address descriptors)
{
    int reading_end;
    struct channel *channel = copy_from_user(&reading_end, descriptors, sizeof reading_end)
                                  ? pipe_channel(reading_end, false)
                                  : NULL;
    if (channel != NULL)
        *channel = (struct channel){.next = channel->next, .key = channel->key};
}

/* What a report shows of a call: a semaphore's new value, or else the result. */
static long value_after(const struct actor *self, long result)
{
    const struct kernel_object *object = self->thread->user->use.object;
    if (self->shortcut != NULL)
        return self->next.call == SYS_mutex_acquire ? result : object_state(self->shortcut);
    if (self->next.call == SYS_condvar_signal)
        return self->woken_count;
    return object != NULL && object->kind == OBJECT_SEMAPHORE ? object->semaphore.value : result;
}

void calls_hear_end(struct actor *self, struct trap_frame *frame)
{
    if (self->shortcut != NULL)
        frame->rax = 0;
    long result = (long)frame->rax;
    int call = self->next.call;
    if ((call == SYS_pipe || call == SYS_pipe_with_flags) && result == 0)
        note_new_pipe(self->arguments[0]);
    if (call == SYS_exit || call == SYS_write || call == SYS_exec ||
        (call_numbered(call)->traits & CALL_MAY_KILL))
        turns_expect_kills();
    if (!self->in_call)
        return;
    self->in_call = false;

    struct channel *mutex = call == SYS_condvar_wait ? channel_at(self, self->arguments[1]) : NULL;
    if (mutex != NULL)
        happens_before_acquire(self, &mutex->clock);
    if (mutex != NULL && result != -EINTR && result != -EPERM)
        note_new_owner(self, mutex, result);
    if (result >= 0 || result == -EOWNERDEAD)
        note_success(self, result);

    long value = value_after(self, result);
    self->next.kind = OPERATION_WAKE;
    struct step *step = self->blocked ? program_log_add(self) : self->step;
    step->value = value;
    step->failed = result < 0;
    step->interrupted = result == -EINTR;

    bool polls = result == -ETIMEDOUT || call == SYS_semaphore_value ||
                 (call == SYS_wait && result == 0) ||
                 ((call_numbered(call)->traits & CALL_LOOKS) && !self->blocked &&
                  (result < 0 || !self->has_changed));
    bool is_new = spin_note_step(self, value, polls ? STEP_POLLS : STEP_PLAIN, false);
    bool is_news = (is_new && (call_numbered(call)->traits & CALL_RELEASES)) ||
                   (self->has_changed && result >= 0);
    for (int i = FIRST_ACTOR; is_news && i < trial.actor_count; i++)
        spin_rouse(trial.actors[i]);
}

void calls_hear_exit(struct actor *self)
{
    happens_before_release(self, &channel_named(PROCESS_KEY(self->pid))->clock);
    for (int descriptor = 0; descriptor < DESCRIPTOR_LIMIT; descriptor++) {
        struct channel *pipe = pipe_channel(descriptor, true); /* its reader may see the end */
        if (pipe != NULL)
            happens_before_release(self, &pipe->clock);
    }
}
