/* Alarms: the timers that send signals, for alarm, setitimer and timer_create.
 *
 * A timer fires in an interrupt handler, which cannot take process_lock, so a kernel thread does
 * the sending. A periodic alarm is not started again until its signal has been taken. So however
 * short its interval, it cannot keep that thread busy.
 */
#include "unix/signals/alarm.h"
#include "debug/use.h"
#include "dev/clock.h"
#include "mem/heap.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "sync/event_flags.h"

/* How closely an alarm follows CPU time, which passes more slowly than the clock. */
#define CPU_TIME_STEP (10 * MILLISECOND)

enum { FIRED = 1 };

static struct event_flags work;
static bool are_patient;

static bool counts_cpu_time(const struct alarm *alarm)
{
    return alarm->clock != ALARM_REAL_TIME && !are_patient;
}

static uint64_t time_by(const struct alarm *alarm)
{
    if (!counts_cpu_time(alarm))
        return clock_now();
    if (alarm->clock == ALARM_PROCESS_CPU)
        return process_cpu_time(alarm->process);
    const struct thread *creator = process_thread(alarm->process, alarm->creator_id);
    return creator != NULL ? thread_cpu_time(creator) : 0;
}

/* Until the signal is sent, the job is not deadlocked. */
static void fire(struct timer *timer)
{
    job_activity_begins(timer->job);
    atomic_store(&container_of(timer, struct alarm, timer)->has_fired, true);
    event_flags_change(&work, FIRED, 0);
}

static void start(struct alarm *alarm)
{
    uint64_t deadline = alarm->due;
    if (counts_cpu_time(alarm))
        deadline = clock_now() + CPU_TIME_STEP;
    alarm->state = ALARM_RUNNING;
    timer_start(&alarm->timer, deadline);
}

static void stop(struct alarm *alarm)
{
    timer_cancel(&alarm->timer);
    if (atomic_exchange(&alarm->has_fired, false))
        job_activity_ends(alarm->timer.job);
    alarm->state = ALARM_OFF;
}

static void ring(struct alarm *alarm)
{
    struct process *process = alarm->process;
    alarm->state = alarm->interval != 0 ? ALARM_RUNG : ALARM_OFF;
    if (alarm->info.si_signo == 0)
        return;
    struct thread *target = process_thread(process, alarm->thread_id);
    if (alarm->thread_id == 0 || target != NULL)
        signal_send(process, target, &alarm->info);
}

static void attend(struct alarm *alarm)
{
    int signal = alarm->info.si_signo;
    if (time_by(alarm) < alarm->due)
        start(alarm);
    else if (are_patient && alarm->state != ALARM_OVERDUE && signal != 0 &&
             signal_is_fatal(alarm->process, signal))
        alarm->state = ALARM_OVERDUE;
    else
        ring(alarm);
}

/* The first alarm, in any process, that passes the test; or NULL. */
static struct alarm *find(bool (*test)(struct alarm *alarm, void *context), void *context)
{
    list_for_each (process, &all_processes, struct process, link) {
        if (process->signals == NULL)
            continue;
        list_for_each (alarm, &process->signals->alarms, struct alarm, link) {
            if (test(alarm, context))
                return alarm;
        }
    }
    return NULL;
}

static bool attend_if_fired(struct alarm *alarm, void *unused)
{
    (void)unused;
    if (atomic_exchange(&alarm->has_fired, false)) {
        attend(alarm);
        job_activity_ends(alarm->timer.job);
    }
    return false;
}

static void send_signals(void *unused)
{
    (void)unused;
    for (;;) {
        unsigned seen;
        event_flags_wait(&work, FIRED, EVENT_FLAGS_CONSUME, &seen, WAIT_FOREVER);
        mutex_acquire(&process_lock, WAIT_FOREVER);
        find(attend_if_fired, NULL);
        mutex_release(&process_lock);
    }
}

void alarms_init(void)
{
    event_flags_init(&work, "an alarm", 0);
    struct thread *sender = thread_create("alarms", send_signals, NULL);
    thread_table_set_aside(sender);
    thread_start(sender);
}

struct alarm *alarm_create(int number, enum alarm_clock clock, const siginfo_t *info, int thread_id)
{
    struct alarm *alarm = heap_allocate(sizeof *alarm);
    if (alarm == NULL)
        return NULL;
    *alarm = (struct alarm){.process = process_current(),
                            .number = number,
                            .info = *info,
                            .thread_id = thread_id,
                            .clock = clock,
                            .creator_id = thread_current()->id};
    timer_init(&alarm->timer, fire);
    if (counts_cpu_time(alarm))
        alarm->timer.job = NULL; /* no CPU time passes in a deadlock */
    list_append(&alarm->process->signals->alarms, &alarm->link);
    return alarm;
}

void alarm_delete(struct alarm *alarm)
{
    stop(alarm);
    list_remove(&alarm->process->signals->alarms, &alarm->link);
    heap_free(alarm);
}

void alarms_delete_from(struct process *process, int first)
{
    list_for_each (alarm, &process->signals->alarms, struct alarm, link) {
        if (alarm->number >= first)
            alarm_delete(alarm);
    }
}

void alarm_set(struct alarm *alarm, const struct alarm_setting *setting)
{
    stop(alarm);
    alarm->interval = setting->time != 0 ? setting->interval : 0;
    alarm->overruns = 0;
    alarm->due = setting->time + (setting->is_deadline ? 0 : time_by(alarm));
    if (setting->time == 0)
        return;
    if (alarm->info.si_signo != 0)
        use_release(signal_key(alarm->process, alarm->info.si_signo));
    start(alarm);
}

/* How many whole intervals have passed since it was due. */
static uint64_t rings_missed(const struct alarm *alarm, uint64_t now)
{
    return now > alarm->due ? (now - alarm->due) / alarm->interval : 0;
}

struct alarm_setting alarm_get(const struct alarm *alarm)
{
    uint64_t now = time_by(alarm), next = alarm->due;
    if (alarm->state == ALARM_RUNG)
        next += (rings_missed(alarm, now) + 1) * alarm->interval;
    struct alarm_setting setting = {.interval = alarm->interval, .overruns = alarm->overruns};
    if (alarm->state != ALARM_OFF)
        setting.time = next > now ? next - now : MICROSECOND;
    return setting;
}

void alarms_resume(struct process *process, int signal)
{
    list_for_each (alarm, &process->signals->alarms, struct alarm, link) {
        if (alarm->info.si_signo != signal)
            continue;
        if (alarm->state == ALARM_RUNG) {
            uint64_t missed = rings_missed(alarm, time_by(alarm));
            alarm->overruns = missed < INT32_MAX ? (int)missed : INT32_MAX;
            alarm->due += (missed + 1) * alarm->interval;
        }
        if (alarm->state == ALARM_RUNG || alarm->state == ALARM_OVERDUE)
            start(alarm);
    }
}

void alarms_become_patient(void)
{
    are_patient = true;
}

static bool is_overdue(struct alarm *alarm, void *unused)
{
    (void)unused;
    return alarm->state == ALARM_OVERDUE;
}

bool alarms_ring_overdue(void)
{
    struct alarm *alarm = find(is_overdue, NULL);
    if (alarm != NULL)
        fire(&alarm->timer);
    return alarm != NULL;
}

static bool note_deadline(struct alarm *alarm, void *earliest)
{
    uint64_t *first = earliest;
    if (alarm->timer.armed && alarm->due < *first)
        *first = alarm->due;
    return false;
}

uint64_t alarms_first_deadline(void)
{
    uint64_t first = DEADLINE_NEVER;
    find(note_deadline, &first);
    return first;
}
