/* Takes the machine over as it boots, and runs the test once for each schedule. */
#include "check/cpus/explore.h"
#include "base/clock.h"
#include "base/host.h"
#include "base/report.h"
#include "check/cpus/booting.h"
#include "check/cpus/checkpoint.h"
#include "check/cpus/choices.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/relay.h"
#include "check/cpus/scenario.h"
#include "check/cpus/verdicts.h"
#include "check/engine/search.h"
#include "debug/host_requests.h"
#include "sched/thread.h"

enum { PROGRESS_INTERVAL = 50 };

/* A test that meets its budget this often does so always, and each time is slow. */
enum { CUT_LIMIT = 10 };

void __real_page_init(void);
void __real_smp_start(void);
void __real_test_main(void) __attribute__((weak));

/* Outside the checkpoint. */
static struct search *search;

static long first_number; /* of the first schedule, which is not 0 in a replay */
static long total_budget; /* the steps of all the schedules together, or 0 for no limit */

void __wrap_page_init(void)
{
    booting_watch();
    checkpoint_init();
    __real_page_init();
    search = checkpoint_allocate_outside(sizeof *search);
    relay_init();
}

void __wrap_smp_start(void)
{
    __real_smp_start();
    relay_begin();
    steps_suspended--;
}

static void read_settings(void)
{
    search_begin(search);
    total_budget = setting_number("total", 0);
    if (search->is_replay) {
        member_take_number(&search->replay); /* the count of CPUs, which is for the host */
        search->seed = member_take_number(&search->replay);
        first_number = (long)member_take_number(&search->replay);
        search->fixed_budget = (long)member_take_number(&search->replay);
    }
}

static uint64_t schedule_number(void)
{
    return (uint64_t)first_number + search->run;
}

void __wrap_test_main(void)
{
    read_settings();
    thread_sleep(WAIT_UNTIL(clock_now() + MILLISECOND)); /* ends once all else has gone quiet */
    booting_end();
    relay_mark();

    choices_begin(search->seed, schedule_number());
    steps_begin(search->fixed_budget != 0 ? search->fixed_budget : STEP_LIMIT);
    cpu_log_begin();
    verdicts_begin(search->must_complete);
    __real_test_main();
    verdicts_note_completion();
}

/* The policies go round by the same number, so each round of them starts one case further on. */
unsigned scenario_case(unsigned count)
{
    return (schedule_number() + schedule_number() / ((uint64_t)count * CHOICES_ROUND)) % count;
}

void explore_next(bool was_cut)
{
    search_count_schedule(search, was_cut, (long)steps_taken());
    if (search->run >= search->wanted || search->cut == CUT_LIMIT ||
        (total_budget != 0 && search->spent >= total_budget))
        search_finish(search, false);
    if (search->run % PROGRESS_INTERVAL == 0)
        search_report_progress(search);
    if (host_wants_dump()) { /* after a time-out; between schedules there is nothing to show */
        report_record("dumped");
        host_flush();
    }
    relay_rewind();
}

void explore_fail(enum verdict verdict)
{
    report_record("schedule %d %lu %lu %lu", cpu_count, search->seed, schedule_number(),
                  search->fixed_budget);
    verdict_report(verdict, 1);
    report_record("end");
    search_count_schedule(search, false, (long)steps_taken());
    search_finish(search, true);
}
