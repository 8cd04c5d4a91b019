/* Estimates what a search will cost, and shares it out. */
#include "check/program/batches.h"
#include "base/host.h"
#include "base/report.h"

enum { SAMPLE = 11, BATCH_LIMIT = 16, LEAST_SCHEDULES = 125 };

/* In steps. The least batch takes several times as long as a machine does to start. */
enum { TRIAL_COST = 300, LEAST_COST = 400000 };
enum { GREATEST_COST = 3000 }; /* of a schedule: a costly search is soon given smaller budgets */

long batch_start(void)
{
    return setting_number("first", 0);
}

enum nature batch_nature(void)
{
    return setting_number("nature", SEEMS_TO_END);
}

static long count_batches(long schedules, long cost_of_each)
{
    long count = 1; /* a power of two, to share out evenly among the usual numbers of cores */
    while (count < BATCH_LIMIT && schedules / (2 * count) >= LEAST_SCHEDULES &&
           schedules / (2 * count) * cost_of_each >= LEAST_COST)
        count *= 2;
    return count;
}

void batches_split_if_long(struct search *search, enum nature nature)
{
    static long first_cost; /* the first schedule may be far longer than the rest */
    if (search->run == 1)
        first_cost = search->spent;
    if (search->run != SAMPLE || !setting_exists("batches"))
        return;
    long all = search->wanted;
    long cost = TRIAL_COST + (search->spent - first_cost) / (SAMPLE - 1);
    long count = count_batches(all, cost < GREATEST_COST ? cost : GREATEST_COST);
    report_begin();
    for (long i = 1; i < count; i++)
        report_record("batch %ld %ld %d", all * i / count, all * (i + 1) / count, nature);
    host_flush();
    report_end();
    search->wanted = all / count;
}
