/* Starts the program afresh for each trial, and clears away the one before.
 *
 * The thread that runs this is below every other, so it runs only when all of them are waiting.
 */
#include "check/program/trial.h"
#include "base/archive.h"
#include "base/panic.h"
#include "check/engine/arena.h"
#include "check/engine/plan.h"
#include "check/program/assembly.h"
#include "check/program/bounds.h"
#include "check/program/fair_run.h"
#include "check/program/handlers.h"
#include "check/program/happens_before.h"
#include "check/program/listener.h"
#include "check/program/long_work.h"
#include "check/program/loops.h"
#include "check/program/program_log.h"
#include "check/program/race.h"
#include "check/program/replay.h"
#include "check/program/rings.h"
#include "check/program/shadow.h"
#include "check/program/spin.h"
#include "check/program/stacks.h"
#include "check/program/stall.h"
#include "check/program/store_buffer.h"
#include "check/program/streams.h"
#include "check/program/turns.h"
#include "check/program/virtual_clock.h"
#include "check/program/wakeups.h"
#include "debug/trace.h"
#include "proc/extension.h"
#include "proc/first_program.h"
#include "proc/user_thread.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "unix/signals/signals.h"
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>

enum { ACTOR_COST = 100 }; /* creating a thread takes about as long as so many steps */

struct trial trial;
bool races_are_failures;
long steps_to_complete;

static struct image program;

void trial_init(bool count_races)
{
    races_are_failures = count_races;
    trial.has_format1_rules = setting_number("rules", 0) == 1;
    event_listen(listener_hear);
    first_program_load(&program);
    site_init();
    plan_init();
    replay_init();
    program_log_init();
    streams_init();
    clock_set_virtual(0);
    alarms_become_patient();
    turns_init();
}

static void clear_away(void)
{
    if (FIRST_JOB->id != 0)
        process_kill(-FIRST_JOB->id, SIGKILL);
    while (FIRST_JOB->threads > 0) {
        turns_release_killed();
        thread_yield();
    }
    trial.actor_count = 0;
    extensions_reset();
    shadow_reset();
    arena_reset();
    *FIRST_JOB = (struct job){0};
    thread_table_rewind();
}

static void start_program(void)
{
    struct image copy = program;
    copy.space = address_space_copy(program.space);
    if (copy.space == NULL)
        panic("there is too little memory to start the program");
    first_program_start(&copy);
}

void trial_run(chooser *choose, long budget)
{
    clear_away();
    trial.verdict = VERDICT_NONE;
    trial.steps = trial.spent = trial.clock_readings = trial.actor_count = 0;
    trial.culprit_site = NULL;
    trial.budget = steps_to_complete != 0 ? steps_to_complete : budget;
    trial.main_has_ended = trial.is_stalled = trial.has_hurried = false;
    trial.set_up = 0;
    trial.last = trial.culprit = NULL;
    clock_set_virtual(SECOND);
    if (trial.is_traced)
        trace_restart();
    handlers_reset();
    happens_before_reset();
    plan_reset_record();
    race_reset();
    bounds_reset();
    stacks_reset();
    rings_reset();
    assembly_is_used = false;
    spin_reset();
    stall_reset();
    long_work_reset();
    fair_run_reset();
    wakeups_reset();
    loop_reset();
    store_buffer_reset();
    program_log_reset();
    streams_reset();

    trial_add_actor(NULL);
    start_program();
    turns_direct(choose);
    trace_pause();
    trial.is_traced = false;
    trial.planned_steps = 0;
}

struct actor *trial_add_actor(struct thread *thread)
{
    if (trial.actor_count == ACTOR_LIMIT) {
        trial_end(VERDICT_CUT);
        return NULL;
    }
    if (trial.actor_count == FIRST_ACTOR + 1)
        trial.set_up = trial.spent;
    struct actor *actor = arena_allocate(sizeof *actor);
    actor->number = trial.actor_count;
    actor->born = actor->last_step = trial.steps;
    actor->next = (struct operation){.kind = OPERATION_WAKE, .site = site_of_nothing()};
    if (thread != NULL) {
        actor->thread = thread;
        actor->id = thread->id;
        actor->pid = thread->pid;
        actor->routine = thread->user != NULL ? thread->user->routine : 0;
        thread->actor = actor;
    }
    trial.actors[trial.actor_count++] = actor;
    trial.spent += ACTOR_COST;
    trial.budget += ACTOR_COST; /* so that a small budget still gets every thread going */
    return actor;
}

void trial_complete(void)
{
    if (trial.verdict == VERDICT_NONE)
        trial.verdict = VERDICT_PASS;
}

void trial_end(enum verdict verdict)
{
    if (steps_to_complete != 0 && verdict == VERDICT_PASS)
        verdict = VERDICT_ENDS_EARLY;
    if (steps_to_complete != 0 && verdict == VERDICT_CUT)
        verdict = VERDICT_NEVER_ENDS;
    if (trial.verdict == VERDICT_NONE)
        trial.verdict = verdict;
}

void trial_fail(enum verdict verdict, struct actor *culprit, const char *format, ...)
{
    if (trial.verdict != VERDICT_NONE)
        return;
    trial.verdict = verdict;
    trial.culprit = culprit;
    trial.culprit_site = culprit->next.site;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(trial.complaint, sizeof trial.complaint, format, arguments);
    va_end(arguments);
}
