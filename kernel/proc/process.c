/* The life of a process, from its creation until its parent has waited for it. */
#include "proc/process.h"
#include "arch/atomic.h"
#include "base/panic.h"
#include "mem/heap.h"
#include "proc/extension.h"
#include "proc/signal.h"
#include "proc/supervisor.h"
#include "proc/user_thread.h"
#include "sched/scheduler.h"
#include "sched/wait_error.h"
#include <errno.h>
#include <string.h>
#include <sys/wait.h>

enum { RESERVED_FOR_SHELL = 16 };

struct mutex process_lock;
struct list all_processes;
static int count;

void process_init(void)
{
    mutex_init(&process_lock, "processes");
}

int process_count(void)
{
    return atomic_load(&count);
}

/* A killed thread may not fork, or a fork bomb could outrun Ctrl-C. */
static bool may_add_process(const struct job *job)
{
    return count < PROCESS_LIMIT - (job->is_shell ? 0 : RESERVED_FOR_SHELL) &&
           !thread_is_killed(thread_current());
}

long process_create(struct thread *thread, struct address_space *space, const char *program)
{
    struct process *parent = process_current(), *process = heap_allocate(sizeof *process);
    if (process == NULL)
        return -ENOMEM;
    process->pid = thread->id;
    process->references = 1;
    process->parent = parent;
    process->parent_pid = parent != NULL ? parent->pid : 0;
    process->warnings = parent != NULL ? atomic_load(&parent->warnings) : 0;
    strlcpy(process->program, program, sizeof process->program);
    mailbox_init(&process->mailbox, "of a process", PROCESS_MAILBOX_CAPACITY);
    condvar_init(&process->changed, "a child process to end");

    mutex_acquire(&process_lock, WAIT_FOREVER);
    bool allowed = may_add_process(thread->job) && extensions_begin_process(process, parent) &&
                   extensions_begin_thread(thread);
    if (allowed) {
        descriptors_init(&process->descriptors, parent != NULL ? &parent->descriptors : NULL);
        process->job_id = thread->job->id;
        process->group = parent != NULL ? parent->group : process->job_id;
        user_thread_adopt(thread, process, space);
        list_append(&all_processes, &process->link);
        count++;
    }
    mutex_release(&process_lock);

    if (!allowed) {
        extensions_end_process(process);
        heap_free(process);
    }
    return allowed ? thread->id : -EAGAIN;
}

bool process_is_named_by(const struct process *process, int pid)
{
    return process->pid == pid || (pid < 0 && (-process->job_id == pid || -process->pid == pid));
}

bool process_is_addressed_by(const struct process *process, int pid)
{
    if (process->pid == pid || -process->pid == pid || -process->group == pid)
        return true;
    return -process->job_id == pid && process->job_id != process_current()->job_id;
}

struct thread *process_thread(const struct process *process, int id)
{
    process_for_each_thread (thread, process) {
        if (thread->id == id)
            return thread;
    }
    return NULL;
}

uint64_t process_cpu_time(const struct process *process)
{
    uint64_t time = process->cpu_time;
    process_for_each_thread (thread, process)
        time += thread_cpu_time(thread);
    return time;
}

struct process *process_find(int pid)
{
    struct process *found = NULL;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (process, &all_processes, struct process, link) {
        if (process->pid == pid && process->state == PROCESS_ALIVE) {
            atomic_fetch_and_add(&process->references, 1);
            found = process;
        }
    }
    mutex_release(&process_lock);
    return found;
}

void process_release(struct process *process)
{
    if (atomic_fetch_and_add(&process->references, -1) == 1)
        heap_free(process);
}

static void reap(struct process *process)
{
    list_remove(&all_processes, &process->link);
    count--;
    process_release(process);
}

/* Nobody waits for an orphan, or for the child of one that ignores SIGCHLD: it is reaped now. */
void process_become_zombie(struct process *process)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (child, &all_processes, struct process, link) {
        if (child->parent != process)
            continue;
        child->parent = NULL;
        atomic_store(&child->parent_pid, 1);
        if (child->state == PROCESS_ZOMBIE)
            reap(child);
    }
    process->state = PROCESS_ZOMBIE;
    if (process->parent_pid == 0)
        supervisor_note_end(process->status);
    if (process->parent != NULL)
        condvar_broadcast(&process->parent->changed);
    if (process->parent == NULL || (signal_hooks != NULL && !signal_hooks->child_ended(process)))
        reap(process);
    mutex_release(&process_lock);
}

/* The pid of a zombie that it has reaped or of a child with news, 0 if neither, or -ECHILD. */
static long reap_child(int pid, int *status, int options)
{
    struct process *self = process_current();
    long result = -ECHILD;
    ASSERT(self != NULL);
    list_for_each (child, &all_processes, struct process, link) {
        if (child->parent != self || (pid != -1 && !process_is_addressed_by(child, pid)))
            continue;
        result = 0;
        if (child->state == PROCESS_ZOMBIE) {
            result = child->pid;
            *status = child->status;
            self->children_cpu_time += child->cpu_time + child->children_cpu_time;
            reap(child);
            break;
        }
        if (child->news != 0 && (options & (child->news == CONTINUED ? WCONTINUED : WUNTRACED))) {
            *status = atomic_exchange(&child->news, 0);
            return child->pid;
        }
    }
    return result;
}

long process_wait_for_change(int pid, int *status, int options, struct wait_limit limit)
{
    long result;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    while ((result = reap_child(pid, status, options)) == 0 && limit.deadline != DEADLINE_NOW) {
        result = wait_error(condvar_wait(&process_current()->changed, &process_lock, limit));
        if (result < 0)
            break;
    }
    mutex_release(&process_lock);
    return result;
}

long process_enter_job(int id)
{
    struct thread *self = thread_current();
    long result = -EPERM;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    if (self->job == FIRST_JOB && self->user->process->thread_count == 1 &&
        self->user->process->parent_pid != 0) {
        struct job *job = job_find_or_make(id > 0 ? id : self->pid);
        result = job != NULL ? 0 : -EAGAIN;
        if (job != NULL) {
            FIRST_JOB->is_shell = true;
            job_add_thread(job);
            job_remove_thread(atomic_exchange(&self->job, job));
            self->user->process->job_id = self->user->process->group = job->id;
        }
    }
    mutex_release(&process_lock);
    return result;
}
