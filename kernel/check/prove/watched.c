/* A short list of ranges. */
#include "check/prove/watched.h"
#include "check/prove/outcome.h"

enum { RANGE_LIMIT = 256 };

static struct range_watched {
    location start, end;
    enum watch_reason reason;
} ranges[RANGE_LIMIT];
static int count;

enum watch_reason watched_as(location start, size_t size)
{
    enum watch_reason reason = UNWATCHED;
    for (int i = 0; i < count; i++) {
        if (start < ranges[i].end && start + size > ranges[i].start && ranges[i].reason > reason)
            reason = ranges[i].reason;
    }
    return reason;
}

bool watched_add(location start, size_t size, enum watch_reason reason)
{
    for (int i = 0; i < count; i++) {
        if (start >= ranges[i].start && start + size <= ranges[i].end && ranges[i].reason >= reason)
            return false;
    }
    if (count == RANGE_LIMIT)
        proof_decline("races on more than %d variables", RANGE_LIMIT);
    ranges[count++] = (struct range_watched){start, start + size, reason};
    return true;
}
