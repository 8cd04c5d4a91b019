/* Decides at each step which CPU goes on, and notices when none can or none gets anywhere. */
#include "check/cpus/steps.h"
#include "base/clock.h"
#include "check/cpus/booting.h"
#include "check/cpus/choices.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/devices.h"
#include "check/cpus/guards.h"
#include "check/cpus/instructions.h"
#include "check/cpus/relay.h"
#include "check/cpus/scenario.h"
#include "check/cpus/verdicts.h"
#include "sched/run_queue.h"

enum {
    SLICE_STEPS = 1024,   /* the longest time slice, if another CPU is free to run */
    SPIN_STEPS = 100,     /* so many with no write are a spin loop, though it has no `pause` */
    SPIN_TRIES = 8,       /* likewise, atomic updates in a row that change nothing */
    SPIN_BLOCKS = 256,    /* likewise, basic blocks with no step */
    BARK_LIMIT = 200,     /* about 85 million instructions */
    IDLE_SPINS = 32,      /* when all CPUs have only spun for so long, they wait for the clock */
    STALLED_STEPS = 16384 /* after so many with no progress, no CPU is held and time hurries */
};

#define STEP_TIME 20
#define HURRIED_STEP_TIME (20 * MICROSECOND)
#define LONGEST_SKIP (10 * MILLISECOND)

/* In order of claim to the turn. */
enum readiness { FREE, HELD, SPINNING, ASLEEP };

void __real_report_begin(void);
void __real_report_end(void);

static struct runner {
    bool asleep, woken;
    uint64_t held_until; /* a count of steps */
    uint64_t spun_at;    /* the count of writes when it last spun */
    uint64_t has_read;   /* the test's variables that it has read since it wrote one, hashed */
    uint64_t awaited;    /* those, as they were when it last spun */
    uint64_t quiet_at;   /* the count of writes at its last step */
    unsigned quiet;      /* its steps since that count changed, or since it last gave way */
    unsigned tries;      /* its atomic updates since one succeeded, or since it last gave way */
    bool has_roused;     /* its last step wrote what another CPU spins on */
    bool was_unguarded;  /* its last step touched a thread with no lock */
} runners[CPU_LIMIT];

static uint64_t steps, first_step, budget = UINT64_MAX, writes = 1;
static uint64_t last_progress, slice_began;
static unsigned spins;         /* since the last write */
static unsigned blocks, barks; /* basic blocks and watchdog interrupts since the last step */

int steps_suspended = 1;
static int suspended_by_test; /* its share of steps_suspended */

void steps_begin(uint64_t step_budget)
{
    budget = steps + step_budget;
    first_step = last_progress = steps;
}

uint64_t steps_taken(void)
{
    return steps - first_step;
}

void steps_stop(void)
{
    steps_suspended++;
}

void scenario_stop_steps(void)
{
    steps_suspended++;
    suspended_by_test++;
}

void scenario_resume_steps(void)
{
    suspended_by_test--;
    steps_suspended--;
}

void __wrap_report_begin(void)
{
    steps_suspended++;
    __real_report_begin();
}

void __wrap_report_end(void)
{
    __real_report_end();
    steps_suspended--;
}

void steps_note_write(void)
{
    writes++;
    spins = 0;
}

void steps_note_try(void)
{
    runners[this_cpu()->number].tries++;
}

void steps_note_update(void)
{
    runners[this_cpu()->number].tries = 0;
    steps_note_write();
}

void steps_note_variable(uintptr_t address, bool writes_it)
{
    struct runner *self = &runners[this_cpu()->number];
    uint64_t bit = UINT64_C(1) << (address - (uintptr_t)start_of_test_zeroed_data) / 4 % 61;
    self->has_read = writes_it ? 0 : self->has_read | bit;
    self->awaited &= self->has_read;
    for (int cpu = 0; writes_it && cpu < cpu_count; cpu++)
        self->has_roused |= (runners[cpu].awaited & bit) != 0;
}

void steps_note_unguarded(void)
{
    runners[this_cpu()->number].was_unguarded = true;
}

void steps_note_progress(void)
{
    last_progress = steps;
}

static bool is_stalled(void)
{
    return steps - last_progress > STALLED_STEPS;
}

static enum readiness readiness_of(int cpu)
{
    const struct runner *runner = &runners[cpu];
    const struct run_queue *queue = &run_queues[cpu];
    if (runner->asleep && !devices_have_interrupt(cpu) &&
        !(queue->polling && queue->must_reschedule))
        return ASLEEP;
    if (runner->held_until > steps)
        return HELD;
    return runner->spun_at == writes && !runner->asleep ? SPINNING : FREE;
}

/* Passes the turn to one of the other CPUs with the best claim, if that is at least `worst`. */
static bool run_another(enum readiness worst)
{
    int candidates[CPU_LIMIT], count = 0;
    for (int cpu = 0; cpu < cpu_count; cpu++) {
        enum readiness readiness = cpu != this_cpu()->number ? readiness_of(cpu) : ASLEEP;
        if (readiness < worst) {
            worst = readiness;
            count = 0;
        }
        if (readiness == worst)
            candidates[count++] = cpu;
    }
    slice_began = steps;
    if (count > 0) {
        int next = candidates[choices_random(count)];
        runners[next].held_until = 0;
        relay_pass(next);
    }
    return count > 0;
}

static inline void count_step(void)
{
    if (cpu_log.unfinished.address != 0)
        cpu_log_finish_write();
    if (guards_complaint != NULL)
        verdict_unguarded(guards_complaint);
    blocks = barks = 0;
    virtual_time += is_stalled() ? HURRIED_STEP_TIME : STEP_TIME;
    if (++steps - last_progress > LIVELOCK_STEPS)
        verdict_livelock();
    if (steps > budget)
        verdict_cut();
}

static void give_way_to_others(void)
{
    struct runner *self = &runners[this_cpu()->number];
    self->spun_at = writes;
    self->quiet = self->tries = 0;
    self->awaited = self->has_read;
    if (++spins <= choices_patience() && !is_stalled()) {
        run_another(FREE);
        return;
    }
    if (spins == choices_patience() + 1)
        choices_lose_patience();
    if (!run_another(HELD)) {
        if (spins % IDLE_SPINS == 0)
            devices_skip_to_alarm(LONGEST_SKIP);
        run_another(SPINNING);
    }
}

static void follow(struct choice choice)
{
    if (choice.skips_time)
        devices_skip_to_alarm(LONGEST_SKIP);
    if (choice.hold != 0 && !is_stalled()) {
        /* Where this thread can be preempted, that comes first and holds it just as well. */
        devices_take_interrupts();
        struct runner *self = &runners[this_cpu()->number];
        self->held_until = steps + choice.hold;
        run_another(choice.ends_holds ? HELD : FREE);
        self->held_until = 0;
    } else if (choice.switches || steps - slice_began > SLICE_STEPS) {
        run_another(FREE);
    }
}

/* Whether an idle CPU has been given work since this was last asked. */
static bool has_woken_a_cpu(void)
{
    bool found = false;
    for (int cpu = 0; cpu < cpu_count; cpu++) {
        if (runners[cpu].asleep && !runners[cpu].woken && readiness_of(cpu) != ASLEEP)
            found = runners[cpu].woken = true;
    }
    return found;
}

void step_at(uintptr_t site, bool is_central)
{
    struct runner *self = &runners[this_cpu()->number];
    bool has_roused = self->has_roused, was_unguarded = self->was_unguarded;
    self->has_roused = self->was_unguarded = false;
    count_step();
    /* Each CPU has its own count, or a switch would hide that it spins. */
    self->quiet = self->quiet_at == writes ? self->quiet + 1 : 1;
    self->quiet_at = writes;
    if (self->quiet > SPIN_STEPS || self->tries >= SPIN_TRIES)
        give_way_to_others();
    else if (has_roused)
        follow(choices_after_rousing(site));
    else if (was_unguarded)
        follow(choices_after_unguarded(site));
    else if (interrupt_flag() && has_woken_a_cpu() && choices_woken_goes_first())
        run_another(FREE);
    else
        follow(choices_make(site, is_central));
    devices_take_interrupts();
}

void step_spinning(void)
{
    count_step();
    give_way_to_others();
    devices_take_interrupts();
}

/* The compiler calls this in each basic block of a test or a replaced source, where a loop may have
 * no access that it can see, as in a spin on inline assembly. */
void __sanitizer_cov_trace_pc(void)
{
    if (++blocks > SPIN_BLOCKS && steps_suspended == 0)
        step_spinning();
}

/* The last resort, for a loop with no hook at all. Under -icount the watchdog's period is a number
 * of instructions, and not a time of the host's. */
void __wrap_watchdog_interrupt(const struct trap_frame *frame)
{
    if (!booting_is_over)
        booting_count_time(frame);
    else if (relay_is_my_turn() && steps_suspended == suspended_by_test && ++barks > BARK_LIMIT)
        verdict_endless_loop(frame);
}

/* The idle thread never halts the CPU: when all halt, QEMU's clock follows the host's. */
static void sleep_until_needed(void)
{
    int self = this_cpu()->number;
    count_step();
    runners[self].asleep = true;
    while (readiness_of(self) == ASLEEP) {
        if (!run_another(SPINNING) && !devices_skip_to_alarm(UINT64_MAX))
            verdict_all_asleep();
    }
    runners[self].asleep = runners[self].woken = false;
    devices_take_interrupts();
}

void explored_cli(void)
{
    if (interrupt_flag() && steps_suspended == 0)
        step_at(SITE, false);
    clear_interrupt_flag();
}

void explored_sti(void)
{
    set_interrupt_flag();
    if (steps_suspended == 0)
        step_at(SITE, false);
}

struct cpu *explored_this_cpu(void)
{
    if (interrupt_flag() && steps_suspended == 0)
        step_at(SITE, false);
    return this_cpu();
}

void explored_halt(void)
{
    set_interrupt_flag();
    if (!relay_has_begun)
        relay_join();
    sleep_until_needed();
}

void explored_pause(void)
{
    if (thread_current() == this_run_queue()->idle && interrupt_flag())
        explored_halt();
    else if (steps_suspended == 0)
        step_spinning();
    else
        cpu_pause();
}
