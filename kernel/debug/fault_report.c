/* Reports a program's fault with the thread's name and a backtrace. */
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/snapshot.h"
#include "debug/wait_graph.h"
#include "proc/fault.h"
#include "proc/process.h"

void fault_report(const char *prefix, const char *sentence, bool names_data)
{
    struct thread *self = thread_current();
    struct backtrace trace;
    char label[THREAD_LABEL_SIZE];

    mutex_acquire(&self->user->space->lock,
                  WAIT_FOREVER); /* so that nothing is unmapped meanwhile */
    report_begin();
    snapshot_image(self);
    if (names_data)
        snapshot_variables(self, true);
    wait_graph_label(self->id, label);
    report_line("%s%s: %s %s", prefix, self->user->process->program, label, sentence);
    backtrace_user(&trace, self);
    backtrace_report(&trace);
    report_end();
    mutex_release(&self->user->space->lock);
}
