/* Hears from the host what to search, and tells it how far the search is. */
#include "check/engine/search.h"
#include "base/host.h"
#include "base/power.h"
#include "base/report.h"

enum { DEFAULT_SCHEDULES = 1000 };

void search_begin(struct search *search)
{
    *search = (struct search){
        .seed = setting_number("seed", 1),
        .fixed_budget = setting_number("steps", 0),
        .must_complete = setting_number("complete", 0) != 0,
    };
    search->is_replay = archive_find("", "replay", &search->replay);
    search->wanted = search->is_replay ? 1 : setting_number("schedules", DEFAULT_SCHEDULES);
}

void search_count_schedule(struct search *search, bool was_cut, long steps)
{
    search->run++;
    search->cut += was_cut;
    search->spent += steps;
}

void search_report_progress(const struct search *search)
{
    report_begin();
    report_record("progress %ld", search->run);
    host_flush(); /* the caller may be inside a report that it will never end */
    report_end();
}

void search_finish(const struct search *search, bool found_bug)
{
    report_begin();
    report_record("searched %ld %ld", search->run, search->cut);
    report_end();
    power_finish("exit", found_bug);
}
