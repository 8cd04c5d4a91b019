/* Starts and ends the threads of programs. */
#include "proc/user_thread.h"
#include "arch/atomic.h"
#include "base/event.h"
#include "mem/heap.h"
#include "mem/quota.h"
#include "mem/tlb.h"
#include "mem/user_memory.h"
#include "proc/extension.h"
#include "proc/stops.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "spin/interrupts.h"
#include <errno.h>
#include <string.h>

enum { RESERVED_FOR_SHELL = 32 };

struct object_handlers object_handlers;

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
    if (!job_may_use_reserve() && thread_table_count() >= THREAD_LIMIT - RESERVED_FOR_SHELL)
        return NULL;
    struct user_thread *user = heap_allocate(sizeof *user);
    struct thread *thread = user != NULL ? thread_create(name, enter_user_mode, NULL) : NULL;
    if (thread == NULL) {
        heap_free(user);
        return NULL;
    }
    user->thread = thread;
    atomic_store(&thread->user, user);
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
    thread->user->process = process;
    thread->pid = process->pid;
    atomic_store(&thread->user->space, space);
    thread->page_root = space->root;
    list_append(&process->threads, &thread->user->link);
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

    struct address_space *space = object_handlers.copy_memory();
    long result =
        space != NULL ? process_create(child, space, self->user->process->program) : -ENOMEM;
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
    thread->user->routine = start->routine;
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
        user_thread_adopt(thread, self->user->process, self->user->space);
    mutex_release(&process_lock);
    return launch(thread, allowed ? thread->id : -EAGAIN);
}

/* Needs process_lock. False if the caller is itself killed first. */
static bool end_other_threads(struct process *process)
{
    struct thread *self = thread_current();
    if (thread_is_killed(self))
        return false;
    process_for_each_thread (thread, process) {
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
    if (result == 0 && !end_other_threads(self->user->process))
        result = -EINTR;
    if (result == 0) {
        strlcpy(self->user->process->program, image->program, sizeof self->user->process->program);
        strlcpy(self->name, image->program, sizeof self->name);
        self->user->routine = 0;
        self->user->is_named = false;
        __atomic_fetch_and(&self->stops, WAIT_KILLABLE | WAIT_INTERRUPTIBLE, __ATOMIC_SEQ_CST);
        load_user_state(0);
        trap_frame_call(frame_of(self), image->entry, image->start_block, image->start_block);
        interrupts_disable();
        unused = atomic_exchange(&self->user->space, image->space);
        self->page_root = image->space->root;
        tlb_load(self->page_root);
        interrupts_restore();
    }
    mutex_release(&process_lock);
    address_space_destroy(unused);
    if (result == 0) {
        descriptors_exec(&self->user->process->descriptors);
        extensions_exec_process(self->user->process);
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
    struct process *process = self->user->process;
    event_emit(EVENT_THREAD_END, self);
    object_handlers.thread_leaves();
    self->context.has_user_state = false;
    atomic_store(&self->page_root, NULL);
    struct address_space *space = atomic_exchange(&self->user->space, NULL);

    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_remove(&process->threads, &self->user->link);
    extensions_end_thread(self);
    process->cpu_time += thread_cpu_time(self);
    bool last = --process->thread_count == 0;
    if (last)
        process->state = PROCESS_ENDING;
    else if (process->thread_count == 1)
        condvar_broadcast(&process->changed); /* for an exec */
    mutex_release(&process_lock);

    if (last)
        dismantle(process, space);
    thread_exit();
}
