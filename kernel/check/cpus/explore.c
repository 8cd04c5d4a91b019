/* Takes the machine over as it boots, and runs the test once for each schedule. */
#include "check/cpus/explore.h"
#include "base/archive.h"
#include "base/clock.h"
#include "base/host.h"
#include "base/power.h"
#include "base/report.h"
#include "check/cpus/booting.h"
#include "check/cpus/checkpoint.h"
#include "check/cpus/choices.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/relay.h"
#include "check/cpus/scenario.h"
#include "check/cpus/verdicts.h"
#include "debug/host_requests.h"
#include "sched/thread.h"

enum { DEFAULT_SCHEDULES = 1000, DEFAULT_STEPS = 1000000, PROGRESS_INTERVAL = 50 };

/* A test that meets its budget this often does so always, and each time is slow. */
enum { CUT_LIMIT = 10 };

void __real_page_init(void);
void __real_smp_start(void);
void __real_test_main(void) __attribute__((weak));

/* Outside the checkpoint. */
static struct search {
    uint64_t seed, steps;
    uint64_t number; /* of the present schedule */
    uint64_t wanted, run, cut;
    uint64_t total_steps, spent; /* of all the schedules together; a total of 0 is no limit */
    bool must_complete;
} * search;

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
    struct member replay;
    search->must_complete = setting_number("complete", 0) != 0;
    if (archive_find("", "replay", &replay)) {
        member_take_number(&replay); /* the count of CPUs, which is for the host */
        search->seed = member_take_number(&replay);
        search->number = member_take_number(&replay);
        search->steps = member_take_number(&replay);
        search->wanted = 1;
    } else {
        search->seed = setting_number("seed", 1);
        search->steps = setting_number("steps", 0);
        search->wanted = setting_number("schedules", DEFAULT_SCHEDULES);
        search->total_steps = setting_number("total", 0);
    }
}

void __wrap_test_main(void)
{
    read_settings();
    thread_sleep(WAIT_UNTIL(clock_now() + MILLISECOND)); /* ends once all else has gone quiet */
    booting_end();
    relay_mark();

    choices_begin(search->seed, search->number);
    steps_begin(search->steps != 0 ? search->steps : DEFAULT_STEPS);
    cpu_log_begin();
    verdicts_begin(search->must_complete);
    __real_test_main();
    verdicts_note_completion();
}

/* The policies go round by the same number, so each round of them starts one case further on. */
unsigned scenario_case(unsigned count)
{
    return (search->number + search->number / ((uint64_t)count * CHOICES_ROUND)) % count;
}

static _Noreturn void finish(int status)
{
    report_record("searched %lu %lu", search->run, search->cut);
    power_finish("exit", status);
}

void explore_next(bool was_cut)
{
    search->cut += was_cut;
    search->number++;
    search->spent += steps_taken();
    if (++search->run >= search->wanted || search->cut == CUT_LIMIT ||
        (search->total_steps != 0 && search->spent >= search->total_steps))
        finish(0);
    if (search->run % PROGRESS_INTERVAL == 0) {
        report_record("progress %lu", search->run);
        host_flush();
    }
    if (host_wants_dump()) { /* after a time-out; between schedules there is nothing to show */
        report_record("dumped");
        host_flush();
    }
    relay_rewind();
}

void explore_fail(const char *verdict)
{
    search->run++;
    report_record("schedule %d %lu %lu %lu", cpu_count, search->seed, search->number,
                  search->steps);
    report_record("finding %s 1", verdict);
    report_record("end");
    finish(1);
}
