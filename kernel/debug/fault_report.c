/* Reports a program's fault with the thread's name and a backtrace. */
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/cause.h"
#include "debug/snapshot.h"
#include "debug/wait_graph.h"
#include "proc/fault.h"
#include "proc/process.h"

void fault_report(const char *prefix, const struct fault *fault)
{
    struct thread *self = thread_current();
    struct backtrace trace;
    char label[THREAD_LABEL_SIZE];

    mutex_acquire(&self->user->space->lock,
                  WAIT_FOREVER); /* so that nothing is unmapped meanwhile */
    report_begin();
    snapshot_image(self);
    if (fault->signal == 0)
        snapshot_variables(self, true);
    wait_graph_label(self->id, label);
    report_line("%s%s: %s %s", prefix, self->user->process->program, label, fault->sentence);
    backtrace_user(&trace, self);
    backtrace_report(&trace);
    if (fault->signal == 0)
        cause_report_misuse(self, fault);
    report_end();
    mutex_release(&self->user->space->lock);
}
