/* Nested disabling of preemption. */
#include "sched/preemption.h"
#include "arch/atomic.h"
#include "base/lock_checks.h"
#include "sched/scheduler.h"

void preemption_disable(void)
{
    struct thread *self = thread_current();
    atomic_store(&self->preemption_depth, self->preemption_depth + 1);
}

void preemption_enable(void)
{
    struct thread *self = thread_current();
    if (self->preemption_depth == 0)
        refuse_unpaired("preemption_enable", "preemption_disable", CALLER);
    atomic_store(&self->preemption_depth, self->preemption_depth - 1);
    if (self->preemption_depth == 0)
        scheduler_catch_up();
}
