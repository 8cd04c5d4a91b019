/* poll, and select on top of it. */
#include "posix/clocks.h"
#include "posix/deadline.h"
#include "posix/file.h"

#include <poll.h>
#include <sys/select.h>

enum { SET_COUNT = 3, MICROSECONDS = 1000000 };

/* What makes a descriptor ready in each of select's sets. */
static const short wanted_in[SET_COUNT] = {POLLIN, POLLOUT, POLLPRI};
static const short ready_in[SET_COUNT] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};

static long poll_until(struct pollfd *entries, nfds_t count, uint64_t deadline)
{
    long result = cancellation_point(system_call(SYS_poll, entries, count, deadline));
    return result == -ETIMEDOUT ? 0 : result;
}

static uint64_t deadline_after(long seconds, long microseconds)
{
    uint64_t deadline = DEADLINE_NOW;
    struct timespec delay = {0, microseconds % MICROSECONDS * 1000};
    if (__builtin_add_overflow(seconds, microseconds / MICROSECONDS, &delay.tv_sec))
        return DEADLINE_NEVER;
    if (seconds != 0 || microseconds != 0)
        __baton_deadline_after(&delay, &deadline);
    return deadline;
}

PUBLIC int poll(struct pollfd *entries, nfds_t count, int milliseconds)
{
    uint64_t deadline = milliseconds < 0 ? DEADLINE_NEVER : deadline_after(0, milliseconds * 1000L);
    return int_result(poll_until(entries, count, deadline));
}

static bool is_in(const fd_set *set, int descriptor)
{
    return set != NULL && FD_ISSET(descriptor, set);
}

/* Returns how many places in the sets are ready. An entry that has only what its sets do not count,
 * such as a hang-up where writing was asked for, is left out of later polls. */
static long count_ready(struct pollfd *entries, int count)
{
    long ready = 0;
    for (struct pollfd *entry = entries; entry < entries + count; entry++) {
        if (entry->revents & POLLNVAL)
            return -EBADF;
        long before = ready;
        for (int i = 0; i < SET_COUNT; i++)
            ready += (entry->events & wanted_in[i]) && (entry->revents & ready_in[i]);
        if (entry->revents != 0 && ready == before)
            entry->fd = -1;
    }
    return ready;
}

/* Entry N is for descriptor N. */
static long select_until(int count, fd_set *sets[SET_COUNT], uint64_t deadline)
{
    struct pollfd entries[DESCRIPTOR_LIMIT];
    count = count < DESCRIPTOR_LIMIT ? count : DESCRIPTOR_LIMIT;
    for (int descriptor = 0; descriptor < count; descriptor++) {
        int events = 0;
        for (int i = 0; i < SET_COUNT; i++)
            events |= is_in(sets[i], descriptor) ? wanted_in[i] : 0;
        entries[descriptor] = (struct pollfd){events != 0 ? descriptor : -1, (short)events, 0};
    }
    long result;
    while ((result = poll_until(entries, count, deadline)) > 0 &&
           (result = count_ready(entries, count)) == 0)
        continue;
    for (int descriptor = 0; descriptor < count && result >= 0; descriptor++) {
        for (int i = 0; i < SET_COUNT; i++) {
            if (sets[i] != NULL && !(entries[descriptor].revents & ready_in[i]))
                FD_CLR(descriptor, sets[i]);
        }
    }
    return result;
}

/* As on Linux, the time that is left is written back. */
PUBLIC int select(int count, fd_set *restrict reading, fd_set *restrict writing,
                  fd_set *restrict urgent, struct timeval *restrict time)
{
    if (count < 0 || (time != NULL && (time->tv_sec < 0 || time->tv_usec < 0)))
        return status_of(EINVAL);
    uint64_t deadline = time != NULL ? deadline_after(time->tv_sec, time->tv_usec) : DEADLINE_NEVER;
    long result = select_until(count, (fd_set *[]){reading, writing, urgent}, deadline);
    if (time != NULL && deadline != DEADLINE_NOW && deadline <= INT64_MAX) {
        long left = (long)deadline - since_boot();
        left = left > 0 ? left / 1000 : 0;
        *time = (struct timeval){left / MICROSECONDS, left % MICROSECONDS};
    }
    return int_result(result);
}
