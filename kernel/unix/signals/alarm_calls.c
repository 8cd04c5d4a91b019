/* System calls on alarms. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/signals/alarm.h"

/* Over a century, and small enough that sums of times cannot overflow. */
#define LONGEST_TIME (UINT64_MAX / 4)

static struct alarm *find(int number)
{
    list_for_each (alarm, &process_current()->signals->alarms, struct alarm, link) {
        if (alarm->number == number)
            return alarm;
    }
    return NULL;
}

/* Those of setitimer are made when they are first used. */
static long look_up(int number, struct alarm **found)
{
    static const int signals[INTERVAL_TIMERS] = {SIGALRM, SIGVTALRM, SIGPROF};
    if ((*found = find(number)) != NULL)
        return 0;
    if (number < 0 || number >= INTERVAL_TIMERS)
        return -EINVAL;
    siginfo_t info = {.si_signo = signals[number], .si_code = SI_KERNEL};
    *found = alarm_create(number, info.si_signo == SIGALRM ? ALARM_REAL_TIME : ALARM_PROCESS_CPU,
                          &info, 0);
    return *found != NULL ? 0 : -ENOMEM;
}

long sys_alarm_create(int signal, uint64_t value, int id, int value_is_alarm, int clock)
{
    if ((signal != 0 && !signal_is_valid(signal)) || (unsigned)clock > ALARM_CREATOR_CPU)
        return -EINVAL;
    int number = INTERVAL_TIMERS;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    while (find(number) != NULL)
        number++;
    siginfo_t info = {.si_signo = signal, .si_code = SI_TIMER, .si_timerid = number};
    info.si_value.sival_ptr = (void *)(value_is_alarm ? (uint64_t)number : value);
    bool made = number < ALARM_LIMIT && alarm_create(number, clock, &info, id) != NULL;
    mutex_release(&process_lock);
    return made ? number : -EAGAIN;
}

long sys_alarm_delete(int alarm)
{
    mutex_acquire(&process_lock, WAIT_FOREVER);
    struct alarm *found = alarm >= INTERVAL_TIMERS ? find(alarm) : NULL;
    if (found != NULL)
        alarm_delete(found);
    mutex_release(&process_lock);
    return found != NULL ? 0 : -EINVAL;
}

long sys_alarm_set(int alarm, user_address setting, user_address old)
{
    struct alarm_setting wanted, before;
    struct alarm *found;
    if (!copy_from_user(&wanted, setting, sizeof wanted))
        return -EFAULT;
    if (wanted.time > LONGEST_TIME || wanted.interval > LONGEST_TIME)
        return -EINVAL;
    use_as(wanted.time != 0 ? "sets %s" : "turns off %s", 0, "an alarm");

    mutex_acquire(&process_lock, WAIT_FOREVER);
    long result = look_up(alarm, &found);
    if (result == 0) {
        before = alarm_get(found);
        alarm_set(found, &wanted);
    }
    mutex_release(&process_lock);
    return result == 0 && old != 0 ? give_to_user(old, &before, sizeof before) : result;
}

long sys_alarm_get(int alarm, user_address setting)
{
    struct alarm_setting now;
    struct alarm *found;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    long result = look_up(alarm, &found);
    if (result == 0)
        now = alarm_get(found);
    mutex_release(&process_lock);
    return result == 0 ? give_to_user(setting, &now, sizeof now) : result;
}
