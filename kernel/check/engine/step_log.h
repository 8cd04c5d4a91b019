/* A step log keeps the latest steps of a schedule, so that a report can show how it failed.
 * What a step holds, and which steps are worth showing, is for the back end to say. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct step_log {
    void *ring;
    size_t step_size;
    long capacity; /* a power of two */
    long count;    /* of all that were added; steps are numbered from 0 */
};

static inline long step_log_oldest(const struct step_log *log)
{
    return log->count > log->capacity ? log->count - log->capacity : 0;
}

static inline void *step_log_at(const struct step_log *log, long number)
{
    return (char *)log->ring + (number & (log->capacity - 1)) * log->step_size;
}

/* The place for a new step, which may have been the oldest one's. */
static inline void *step_log_add(struct step_log *log)
{
    return step_log_at(log, log->count++);
}

/* Inside a report. The host draws a column for each actor, and a row for each step. If they do
 * not all fit, it keeps those of the greatest weight. One of weight 0 is only for --verbose. */
void step_log_report_actor(int actor, const char *label);
void step_log_report_step(int actor, const char *site, const char *prefix, const char *text,
                          uint64_t time, int weight);
void step_log_report_skipped(long count);
