/* Sends steps to the host (docs/host-protocol.md). */
#include "check/engine/step_log.h"
#include "base/report.h"

void step_log_report_actor(int actor, const char *label)
{
    report_record("actor %d %s", actor, label);
}

void step_log_report_step(int actor, const char *site, const char *prefix, const char *text,
                          uint64_t time, int weight)
{
    report_record("step %d\t%s\t%s%s\t%lu\t%d", actor, site, prefix, text, time, weight);
}

void step_log_report_skipped(long count)
{
    if (count > 0)
        report_record("skipped %ld", count);
}
