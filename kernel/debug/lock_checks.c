/* Keeps track of who holds which lock, and catches their misuse. */
#include "base/lock_checks.h"
#include "arch/atomic.h"
#include "base/hooks.h"
#include "base/panic.h"
#include "base/report.h"
#include "debug/lock_order.h"
#include "sync/mutex.h"

/* The end of every message here. */
#define WHO " by thread \"%s\" at {code 0 0x%lx}"
#define WHO_IS(site) thread_current()->name, site

static struct held_lock *find_held(struct held_locks *held, const struct lock_label *label)
{
    for (int i = held->count - 1; i >= 0; i--) {
        if (held->locks[i].label == label)
            return &held->locks[i];
    }
    return NULL;
}

static void add_held(struct held_locks *held, struct lock_label *label, uintptr_t site)
{
    held->locks[held->count] = (struct held_lock){label, site};
    held->count++;
}

static void drop_held(struct held_locks *held, struct held_lock *lock)
{
    for (held->count--; lock < held->locks + held->count; lock++)
        lock[0] = lock[1];
    held->sections += held->count == 0;
}

static void check_against_held(struct held_locks *held, struct lock_label *label, const char *kind,
                               uintptr_t site)
{
    for (const struct held_lock *lock = held->locks; lock < held->locks + held->count; lock++) {
        if (lock->label == label)
            panic("%s \"%s\" is taken twice" WHO "; it was first taken at {code 0 0x%lx}", kind,
                  label->name, WHO_IS(site), lock->site);
        lock_order_check(lock, label, site);
    }
}

void note_spin_taken(struct lock_label *label, uintptr_t site)
{
    struct held_locks *held = spinlocks_of(this_cpu());
    if (held->count == HELD_LOCK_LIMIT)
        panic("more than %d spinlocks are held" WHO, HELD_LOCK_LIMIT, WHO_IS(site));
    add_held(held, label, site);
}

void check_spin_acquire(struct lock_label *label, uintptr_t site)
{
    struct held_locks *held = spinlocks_of(this_cpu());
    if (held->count > 0)
        check_against_held(held, label, "spinlock", site);
    note_spin_taken(label, site);
}

static _Noreturn void refuse_release(const struct lock_label *label, uintptr_t site)
{
    panic_begin("spinlock \"%s\" is released" WHO ", which does not hold it", label->name,
                WHO_IS(site));
    for_each_cpu (cpu) {
        const struct held_lock *lock = find_held(spinlocks_of(cpu), label);
        if (lock != NULL)
            report_line("  thread \"%s\" on CPU %d asked for it at {code 0 0x%lx}",
                        cpu->thread->name, cpu->number, lock->site);
    }
    panic_end(NULL);
}

void check_spin_release(struct lock_label *label, uintptr_t site)
{
    struct held_locks *held = spinlocks_of(this_cpu());
    struct held_lock *lock = find_held(held, label);
    if (lock == NULL)
        refuse_release(label, site);
    drop_held(held, lock);
}

void note_contention(struct lock_label *label)
{
    atomic_fetch_and_add(&lock_class_of(label)->contentions, 1);
}

void spin_waiting_for(struct lock_label *label, unsigned turn)
{
    if (turn == 0)
        note_contention(label);
    if (turn % 256 == 255)
        watchdog_note_waiting();
    cpu_relax(turn);
}

/* Panics with the reason why the caller may not give up its CPU. */
static _Noreturn void refuse_sleep(const char *kind, const char *name, const struct spinlock *guard,
                                   uintptr_t site)
{
    const struct cpu *cpu = this_cpu();
    const char *open = name != NULL ? " \"" : "", *close = name != NULL ? "\"" : "";
    name = name != NULL ? name : "";
    if (cpu->in_handler)
        panic("sleeping in an interrupt handler: a wait for %s%s%s%s at {code 0 0x%lx}, which "
              "interrupted thread \"%s\"",
              kind, open, name, close, site, thread_current()->name);
    for (int i = 0; i < spinlocks_of(cpu)->count; i++) {
        const struct held_lock *lock = &spinlocks_of(cpu)->locks[i];
        if (guard == NULL || lock->label != &guard->label)
            panic("sleeping with spinlock \"%s\" held: a wait for %s%s%s%s" WHO
                  "; the spinlock was taken at {code 0 0x%lx}",
                  lock->label->name, kind, open, name, close, WHO_IS(site), lock->site);
    }
    panic("sleeping with %s disabled: a wait for %s%s%s%s" WHO,
          thread_current()->preemption_depth > 0 ? "preemption" : "interrupts", kind, open, name,
          close, WHO_IS(site));
}

static bool may_leave_cpu(void)
{
    return interrupt_flag() && thread_current()->preemption_depth == 0;
}

void check_may_sleep(const struct wait_queue *queue, struct wait_limit limit, uintptr_t site)
{
    if (limit.deadline != DEADLINE_NOW && !may_leave_cpu())
        refuse_sleep(queue->kind->name, queue->name, NULL, site);
}

void check_may_yield(uintptr_t site)
{
    if (!may_leave_cpu())
        refuse_sleep("another turn on the CPU", NULL, NULL, site);
}

void check_sleep_with_guard(const struct wait_queue *queue, const struct spinlock *guard,
                            struct wait_limit limit, uintptr_t site)
{
    struct cpu *cpu = this_cpu();
    if (find_held(spinlocks_of(cpu), &guard->label) == NULL)
        panic("a wait queue is slept on without its guard \"%s\"" WHO, guard->label.name,
              WHO_IS(site));
    if (limit.deadline != DEADLINE_NOW &&
        (cpu->disable_depth > 1 || cpu->in_handler || thread_current()->preemption_depth > 0))
        refuse_sleep(queue->kind->name, queue->name, guard, site);
}

void check_mutex_acquire(struct mutex *mutex, struct wait_limit limit, uintptr_t site)
{
    if (mutex->for_program)
        return;
    if (!may_leave_cpu() && (limit.deadline != DEADLINE_NOW || this_cpu()->in_handler))
        refuse_sleep("mutex", mutex->label.name, NULL, site);
    if (limit.deadline == DEADLINE_NOW)
        return;
    check_against_held(&thread_current()->mutexes, &mutex->label, "mutex", site);
    if (mutex_held_by_me(mutex))
        panic("mutex \"%s\" is taken twice" WHO, mutex->label.name, WHO_IS(site));
}

/* Mutexes beyond the limit work, but play no part in the lock order. */
void note_mutex_taken(struct mutex *mutex, uintptr_t site)
{
    struct held_locks *held = &thread_current()->mutexes;
    if (!mutex->for_program && held->count < HELD_LOCK_LIMIT)
        add_held(held, &mutex->label, site);
}

void check_mutex_release(struct mutex *mutex, uintptr_t site)
{
    if (!mutex_held_by_me(mutex)) {
        const struct thread *owner = atomic_load(&mutex->owner);
        if (owner == NULL)
            panic("mutex \"%s\" is released" WHO ", but nobody holds it", mutex->label.name,
                  WHO_IS(site));
        panic("mutex \"%s\" is released" WHO ", but thread \"%s\" holds it", mutex->label.name,
              WHO_IS(site), owner->name);
    }
    struct held_locks *held = &thread_current()->mutexes;
    struct held_lock *lock = find_held(held, &mutex->label);
    if (lock != NULL)
        drop_held(held, lock);
}

void check_condvar_wait(const struct wait_queue *queue, const struct mutex *mutex, uintptr_t site)
{
    check_may_sleep(queue, WAIT_FOREVER, site);
    if (!mutex_held_by_me(mutex))
        panic("condition variable \"%s\" is waited on without mutex \"%s\"" WHO, queue->name,
              mutex->label.name, WHO_IS(site));
}

void check_thread_exit(uintptr_t site)
{
    const struct thread *self = thread_current();
    if (!may_leave_cpu()) {
        const struct held_locks *held = spinlocks_of(this_cpu());
        if (held->count > 0)
            panic("thread \"%s\" ends while it holds spinlock \"%s\", taken at {code 0 0x%lx}",
                  self->name, held->locks[0].label->name, held->locks[0].site);
        panic("thread \"%s\" ends with %s disabled, at {code 0 0x%lx}", self->name,
              self->preemption_depth > 0 ? "preemption" : "interrupts", site);
    }
    if (self->mutexes.count > 0)
        panic("thread \"%s\" ends while it holds mutex \"%s\", taken at {code 0 0x%lx}", self->name,
              self->mutexes.locks[0].label->name, self->mutexes.locks[0].site);
}

void check_use(bool proper, const struct wait_queue *queue, const char *complaint, uintptr_t site)
{
    if (!proper)
        panic("%s \"%s\" %s" WHO, queue->kind->name, queue->name, complaint, WHO_IS(site));
}

void refuse_unpaired(const char *call, const char *partner, uintptr_t site)
{
    panic("%s is called" WHO ", with no %s to undo", call, WHO_IS(site), partner);
}
