/* Shows what every CPU and every thread is doing. */
#include "base/hooks.h"
#include "base/host.h"
#include "base/other_cpus.h"
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/lock_order.h"
#include "debug/snapshot.h"
#include "debug/trace.h"
#include "debug/wait_graph.h"
#include "proc/process.h"

static void dump_cpu(const struct cpu *cpu, const struct trap_frame *frame)
{
    const struct thread *thread = cpu->thread;
    struct backtrace trace;
    char label[THREAD_LABEL_SIZE];
    wait_graph_label(thread->id, label);
    snapshot_image(thread);
    if (thread->id > 0)
        report_line("CPU %d runs %s", cpu->number, label);
    else
        report_line("CPU %d is idle", cpu->number);
    for (int i = 0; i < spinlocks_of(cpu)->count; i++)
        report_line("    it %s spinlock \"%s\", asked for at {code 0 0x%lx}",
                    i < spinlocks_of(cpu)->count - 1 ? "holds" : "holds, or spins for,",
                    spinlocks_of(cpu)->locks[i].label->name, spinlocks_of(cpu)->locks[i].site);

    if (frame != NULL && trap_from_user(frame)) {
        backtrace_user_at(&trace, thread, frame);
    } else if (frame != NULL) {
        backtrace_kernel_at(&trace, frame);
    } else {
        report_line("    it did not answer");
        return;
    }
    backtrace_report(&trace);
    if (!trap_from_user(frame) &&
        thread_space(thread) != NULL) { /* the kernel works for a program */
        backtrace_user(&trace, thread);
        backtrace_report(&trace);
    }
}

void dump_cpus(const struct trap_frame *frame)
{
    dump_cpu(this_cpu(), frame);
    for_each_cpu (cpu) {
        if (cpu != this_cpu())
            dump_cpu(cpu, cpu->stopped_at);
    }
}

void dump_system(const struct trap_frame *frame)
{
    report_begin();
    smp_stop_others(false);
    report_line("Threads and locks:");
    wait_graph_report(NULL);
    dump_cpus(frame);
    trace_send();
    smp_resume_others();
    host_send("end", NULL);
    host_send("dumped", NULL);
    report_end();
}
