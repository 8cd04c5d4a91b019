/* Nested disabling of preemption. */
#include "sync/preemption.h"
#include "debug/panic.h"
#include "sched/scheduler.h"
#include "sync/atomic.h"

void preemption_disable(void)
{
    struct thread *self = thread_current();
    atomic_store(&self->preemption_depth, self->preemption_depth + 1);
}

void preemption_enable(void)
{
    struct thread *self = thread_current();
    if (self->preemption_depth == 0)
        panic("preemption_enable without preemption_disable");
    atomic_store(&self->preemption_depth, self->preemption_depth - 1);
    if (self->preemption_depth == 0)
        scheduler_catch_up();
}
