/* Starts and ends the threads of programs. */
#include "proc/user_thread.h"
#include "debug/event.h"
#include "mem/quota.h"
#include "mem/user_memory.h"
#include "proc/attachment.h"
#include "proc/extension.h"
#include "proc/fork_memory.h"
#include "proc/signal.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "sync/atomic.h"
#include "sync/interrupts.h"
#include <errno.h>
#include <string.h>

enum { RESERVED_FOR_SHELL = 32, RED_ZONE = 128 };

static struct trap_frame *frame_of(const struct thread *thread)
{
    return context_user_frame(&thread->context);
}

static void enter_user_mode(void *unused)
{
    (void)unused;
    struct trap_frame *frame = frame_of(thread_current());
    clear_interrupt_flag();
    user_thread_before_return(frame);
    trap_enter_user(frame);
}

static struct thread *create(const char *name, user_address block)
{
    const struct job *job = thread_current()->job;
    if (job != NULL && !job->is_shell && thread_table_count() >= THREAD_LIMIT - RESERVED_FOR_SHELL)
        return NULL;
    struct thread *thread = thread_create(name, enter_user_mode, NULL);
    if (thread != NULL)
        context_reset_user(&thread->context, block);
    return thread;
}

/* Starts the thread if all went well so far, and passes the result on. */
static long launch(struct thread *thread, long result)
{
    if (result < 0) {
        thread_discard(thread);
    } else {
        thread_start(thread);
        thread_release(thread);
    }
    return result;
}

void user_thread_adopt(struct thread *thread, struct process *process, struct address_space *space)
{
    thread->process = process;
    thread->pid = process->pid;
    atomic_store(&thread->space, space);
    list_append(&process->threads, &thread->process_link);
    process->thread_count++;
}

long user_thread_start_first(struct image *image)
{
    struct thread *thread = create(image->program, 0);
    long result = thread != NULL ? image_finish(image, thread->id) : -ENOMEM;
    if (result == 0) {
        trap_frame_call(frame_of(thread), image->entry, image->start_block, image->start_block);
        thread_set_priority(thread, PRIORITY_DEFAULT);
        thread->job = FIRST_JOB;
        FIRST_JOB->id = thread->id;
        result = process_create(thread, image->space, image->program);
    }
    if (result < 0)
        address_space_destroy(image->space);
    return thread != NULL ? launch(thread, result) : result;
}

long user_thread_fork(void)
{
    struct thread *self = thread_current();
    struct thread *child = create(self->name, self->context.thread_block);
    if (child == NULL)
        return -EAGAIN;
    *frame_of(child) = *frame_of(self);
    frame_of(child)->rax = 0;
    context_save_user(&child->context);

    struct address_space *space = fork_memory();
    long result = space != NULL ? process_create(child, space, self->process->program) : -ENOMEM;
    if (result < 0 && space != NULL)
        address_space_destroy(space);
    return launch(child, result);
}

long user_thread_create(const struct thread_start *start)
{
    struct thread *self = thread_current();
    struct thread *thread = create(self->name, start->block);
    if (thread == NULL)
        return -EAGAIN;
    trap_frame_call(frame_of(thread), start->entry, start->argument, start->stack_top);
    context_save_user(&thread->context); /* it inherits the floating-point modes */
    thread->routine = start->routine;
    if (!start->inherit) {
        thread->policy = start->schedule.policy;
        thread->affinity = start->schedule.affinity;
        thread_set_priority(thread, start->schedule.priority);
    }
    if (!copy_to_user(start->block + offsetof(struct thread_block, id), &thread->id, sizeof(int)))
        return launch(thread, -EFAULT);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    bool allowed = !thread_is_killed(self) && extensions_begin_thread(thread);
    if (allowed)
        user_thread_adopt(thread, self->process, self->space);
    mutex_release(&process_lock);
    return launch(thread, allowed ? thread->id : -EAGAIN);
}

/* Needs process_lock. False if the caller is itself killed first. */
static bool end_other_threads(struct process *process)
{
    struct thread *self = thread_current();
    if (thread_is_killed(self))
        return false;
    list_for_each (thread, &process->threads, struct thread, process_link) {
        if (thread != self)
            thread_stop(thread, WAIT_KILLABLE);
    }
    while (process->thread_count > 1)
        condvar_wait(&process->changed, &process_lock, WAIT_FOREVER);
    return true;
}

static void load_user_state(user_address block)
{
    interrupts_disable();
    context_reset_user(&thread_current()->context, block);
    context_load_user(&thread_current()->context);
    interrupts_restore();
}

long user_thread_exec(struct image *image)
{
    struct thread *self = thread_current();
    struct address_space *unused = image->space;
    long result = image_finish(image, self->id);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    if (result == 0 && !end_other_threads(self->process))
        result = -EINTR;
    if (result == 0) {
        strlcpy(self->process->program, image->program, sizeof self->process->program);
        strlcpy(self->name, image->program, sizeof self->name);
        self->routine = 0;
        self->is_named = false;
        __atomic_fetch_and(&self->stops, WAIT_KILLABLE | WAIT_INTERRUPTIBLE, __ATOMIC_SEQ_CST);
        load_user_state(0);
        trap_frame_call(frame_of(self), image->entry, image->start_block, image->start_block);
        interrupts_disable();
        unused = atomic_exchange(&self->space, image->space);
        address_space_activate(self->space);
        interrupts_restore();
    }
    mutex_release(&process_lock);
    address_space_destroy(unused);
    if (result == 0) {
        descriptors_exec(&self->process->descriptors);
        extensions_exec_process(self->process);
    }
    return result;
}

static void dismantle(struct process *process, struct address_space *space)
{
    descriptors_close_all(&process->descriptors);
    mailbox_close(&process->mailbox);
    for (struct letter *letter; mailbox_receive(&process->mailbox, &letter, NO_WAIT) == WAIT_OK;)
        quota_free(letter, sizeof *letter);
    address_space_destroy(space);
    extensions_end_process(process);
    process_become_zombie(process);
}

void user_thread_exit(void)
{
    struct thread *self = thread_current();
    struct process *process = self->process;
    event_emit(EVENT_THREAD_END, self);
    attachment_abandon_mutexes();
    self->context.has_user_state = false;
    struct address_space *space = atomic_exchange(&self->space, NULL);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_remove(&process->threads, &self->process_link);
    extensions_end_thread(self);
    process->cpu_time += thread_cpu_time(self);
    bool last = --process->thread_count == 0;
    if (last)
        process->state = PROCESS_ENDING;
    else if (process->thread_count == 1)
        condvar_broadcast(&process->changed); /* for an exec */
    mutex_release(&process_lock);

    /* From here on the process may be freed: `self->process` only says what the thread was. */
    if (last)
        dismantle(process, space);
    thread_exit();
}

struct thread_block user_thread_block(void)
{
    struct thread_block block;
    if (!copy_from_user(&block, thread_current()->context.thread_block, sizeof block))
        block = (struct thread_block){.cancel_disabled = 1};
    return block;
}

static void divert_if_cancelled(struct trap_frame *frame)
{
    struct thread_block block = user_thread_block();
    user_address entry = (user_address)block.cancel_entry;
    if (block.cancel_asynchronous && !block.cancel_disabled && entry < USER_TOP)
        trap_frame_call(frame, entry, 0, frame->rsp - RED_ZONE);
}

void user_thread_after_call(struct trap_frame *frame, long call)
{
    struct thread *self = thread_current();
    /* A stop that comes while interrupts are enabled here sends no second interrupt: look again. */
    for (unsigned done = 0, stops; (stops = atomic_load(&self->stops) & ~done) != 0;) {
        set_interrupt_flag();
        if (stops & WAIT_KILLABLE)
            user_thread_exit();
        if (stops & WAIT_CANCELLABLE)
            divert_if_cancelled(frame);
        done |= stops;
        if ((stops & WAIT_INTERRUPTIBLE) && signal_hooks->deliver(frame, call))
            done &= ~WAIT_INTERRUPTIBLE;
        call = NO_SYSTEM_CALL;
        clear_interrupt_flag();
    }
}

void user_thread_before_return(struct trap_frame *frame)
{
    user_thread_after_call(frame, NO_SYSTEM_CALL);
}
