/* Turns each end of a schedule into a verdict, and a failure into a report. */
#include "check/cpus/verdicts.h"
#include "base/host.h"
#include "base/other_cpus.h"
#include "base/report.h"
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/explore.h"
#include "check/engine/output.h"
#include "debug/backtrace.h"
#include "debug/lock_order.h"
#include "debug/wait_graph.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include <string.h>

enum { LINE_LIMIT = 64, LINE_SIZE = 512 };

void __real_host_send(const char *kind, const char *text);
_Noreturn void __real_power_finish(const char *how, int number);

static bool keeping_back;
static bool awaits_completion;

/* The latest report. If the schedule fails next, that is the explanation. */
static char lines[LINE_LIMIT][LINE_SIZE];
static int line_count;
static bool report_is_whole;

void verdicts_note_completion(void)
{
    awaits_completion = false;
}

void verdicts_begin(bool must_complete)
{
    keeping_back = true;
    awaits_completion = must_complete;
}

void __wrap_host_send(const char *kind, const char *text)
{
    if (!keeping_back) {
        __real_host_send(kind, text);
    } else if (strcmp(kind, "say") == 0) {
        line_count = report_is_whole ? 0 : line_count;
        report_is_whole = false;
        if (line_count < LINE_LIMIT)
            strlcpy(lines[line_count++], text, LINE_SIZE);
    } else if (strcmp(kind, "end") == 0) {
        report_is_whole = true;
    }
}

void __wrap_console_write(const char *bytes, size_t size)
{
    output_keep(bytes, size);
}

static void trace_cpu(struct backtrace *trace, int cpu)
{
    const struct trap_frame *frame = cpus[cpu].stopped_at;
    if (frame != NULL)
        backtrace_kernel_at(trace, frame);
    else
        backtrace_kernel(trace, (uintptr_t)__builtin_frame_address(0));
}

/* With these the host can name the variables on the test's stacks. */
static void report_frames(void)
{
    const struct thread *thread;
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        struct backtrace trace;
        if (cpus[thread_cpu(thread)].thread == thread)
            trace_cpu(&trace, thread_cpu(thread));
        else
            backtrace_thread(&trace, thread);
        for (int i = 0; i < trace.depth; i++) {
            if (is_test_code(trace.code[i]))
                report_record("frame 0 0x%lx 0x%lx", trace.code[i], trace.frames[i]);
        }
    }
}

static void end_schedule(void)
{
    steps_stop();
    keeping_back = false;
    report_begin();
}

void verdict_fail(enum verdict verdict)
{
    if (!keeping_back) { /* the test has not begun, so no schedule is to blame */
        __real_host_send("end", NULL);
        __real_power_finish("panic", 0);
    }
    end_schedule();
    smp_stop_others(true);
    cpu_log_finish_write();
    for (int i = 0; i < line_count; i++)
        report_line("%s", lines[i]);
    cpu_log_report();
    report_frames();
    output_report();
    explore_fail(verdict);
}

void verdict_begin_explanation(void)
{
    steps_stop();
    report_begin();
    smp_stop_others(true);
    line_count = 0;
}

static void explain_cpu(const struct cpu *cpu)
{
    char label[THREAD_LABEL_SIZE], site[SITE_MARK_SIZE];
    struct backtrace trace;
    if (cpu->thread->id == 0 && !cpu->in_handler) {
        report_line("  CPU %d is idle", cpu->number);
        return;
    }
    wait_graph_label(cpu->thread->id, label);
    trace_cpu(&trace, cpu->number);
    backtrace_mark(&trace, site);
    if (cpu->in_handler)
        report_line("  CPU %d handles an interrupt", cpu->number);
    else
        report_line("  CPU %d runs %s, in %s", cpu->number, label, site);
    for (int i = 0; i < spinlocks_of(cpu)->count; i++)
        report_line("      it holds or wants spinlock \"%s\", from {code 0 0x%lx}",
                    spinlocks_of(cpu)->locks[i].label->name, spinlocks_of(cpu)->locks[i].site);
}

void verdict_all_asleep(void)
{
    verdict_begin_explanation();
    report_line("Deadlock: every CPU is idle and no timer is set, so the test can never end.");
    wait_graph_report(FIRST_JOB);
    verdict_fail(VERDICT_DEADLOCK);
}

void verdict_livelock(void)
{
    verdict_begin_explanation();
    report_line("Livelock: for %d steps every CPU has had its turns, and the test has changed "
                "none of its variables.",
                LIVELOCK_STEPS);
    for_each_cpu (cpu)
        explain_cpu(cpu);
    wait_graph_report(FIRST_JOB);
    verdict_fail(VERDICT_LIVELOCK);
}

void verdict_endless_loop(const struct trap_frame *frame)
{
    this_cpu()->stopped_at = frame;
    verdict_begin_explanation();
    report_line("Livelock: CPU %d is in an endless loop that looks at nothing shared.",
                this_cpu()->number);
    for_each_cpu (cpu)
        explain_cpu(cpu);
    verdict_fail(VERDICT_LIVELOCK);
}

void verdict_unguarded(const char *complaint)
{
    verdict_begin_explanation();
    report_line("%s", complaint);
    verdict_fail(VERDICT_MISUSE);
}

void verdict_cut(void)
{
    if (awaits_completion) {
        verdict_begin_explanation();
        report_line("%s", verdict_never_ends);
        for_each_cpu (cpu)
            explain_cpu(cpu);
        verdict_fail(VERDICT_NEVER_ENDS);
    }
    end_schedule();
    explore_next(true);
}

void __wrap_power_finish(const char *how, int number)
{
    bool exits = strcmp(how, "exit") == 0;
    if (!keeping_back)
        __real_power_finish(how, number);
    if (exits && number == 0 && awaits_completion) {
        verdict_begin_explanation();
        report_line("The run ended before the test had reached its end.");
    } else if (exits && number == 0) {
        end_schedule();
        explore_next(false);
    }
    if (line_count == 0)
        report_line("The test ended with the result \"%s %d\".", how, number);
    if (exits)
        verdict_fail(VERDICT_ASSERTION);
    verdict_fail(strcmp(how, "deadlock") == 0 ? VERDICT_DEADLOCK : VERDICT_CRASH);
}
