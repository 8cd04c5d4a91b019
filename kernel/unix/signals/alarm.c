/* Alarms: the timers that send signals, for alarm, setitimer and timer_create.
 *
 * A timer fires in an interrupt handler, which cannot take process_lock, so a kernel thread does
 * the sending. A periodic alarm is not started again until its signal has been taken. So however
 * short its interval, it cannot keep that thread busy. Nor can those that count CPU time: they have
 * no timers, and the thread looks at them all together, with a pause after each look.
 */
#include "unix/signals/alarm.h"
#include "base/clock.h"
#include "base/use.h"
#include "mem/heap.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include "sync/event_flags.h"

/* How closely an alarm follows CPU time, which passes more slowly than the clock. */
#define CPU_TIME_STEP (10 * MILLISECOND)

enum { NEWS = 1 };

static struct event_flags work;
static bool are_patient;
static struct list counting; /* the running alarms that count CPU time */

static struct spinlock fired_lock = SPINLOCK_INIT("fired alarms");
static struct list fired;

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
    struct thread *creator = process_thread(alarm->process, alarm->creator_id);
    return creator != NULL ? thread_cpu_time(creator) : 0;
}

/* Until the signal is sent, the job is not deadlocked. */
static void fire(struct timer *timer)
{
    struct alarm *alarm = container_of(timer, struct alarm, timer);
    if (atomic_load(&alarm->has_fired))
        return;
    job_activity_begins(timer->job);
    spinlock_acquire(&fired_lock);
    list_append(&fired, &alarm->work_link);
    atomic_store(&alarm->has_fired, true);
    spinlock_release(&fired_lock);
    event_flags_change(&work, NEWS, 0);
}

/* The caller must end the activity that `fire` began. */
static void take_off_fired(struct alarm *alarm)
{
    spinlock_acquire(&fired_lock);
    list_remove(&fired, &alarm->work_link);
    atomic_store(&alarm->has_fired, false);
    spinlock_release(&fired_lock);
}

static void start(struct alarm *alarm)
{
    alarm->state = ALARM_RUNNING;
    if (counts_cpu_time(alarm)) {
        list_append(&counting, &alarm->work_link);
        event_flags_change(&work, NEWS, 0);
    } else {
        timer_start(&alarm->timer, alarm->due);
    }
}

static void stop(struct alarm *alarm)
{
    timer_cancel(&alarm->timer);
    if (atomic_load(&alarm->has_fired)) {
        take_off_fired(alarm);
        job_activity_ends(alarm->timer.job);
    }
    if (counts_cpu_time(alarm) && alarm->state == ALARM_RUNNING)
        list_remove(&counting, &alarm->work_link);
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
    if (are_patient && alarm->state != ALARM_OVERDUE && signal != 0 &&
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

static struct alarm *first_fired(void)
{
    spinlock_acquire(&fired_lock);
    struct alarm *alarm = list_first(&fired, struct alarm, work_link);
    spinlock_release(&fired_lock);
    return alarm;
}

static void look_at_cpu_times(void)
{
    list_for_each (alarm, &counting, struct alarm, work_link) {
        if (time_by(alarm) >= alarm->due) {
            list_remove(&counting, &alarm->work_link);
            ring(alarm);
        }
    }
}

static void send_signals(void *unused)
{
    (void)unused;
    for (uint64_t next_look = DEADLINE_NEVER;;) {
        unsigned seen;
        event_flags_wait(&work, NEWS, EVENT_FLAGS_CONSUME, &seen, WAIT_UNTIL(next_look));
        mutex_acquire(&process_lock, WAIT_FOREVER);
        for (struct alarm *alarm; (alarm = first_fired()) != NULL;) {
            take_off_fired(alarm);
            attend(alarm);
            job_activity_ends(alarm->timer.job);
        }
        if (clock_now() >= next_look) {
            look_at_cpu_times();
            next_look = DEADLINE_NEVER;
        }
        if (next_look == DEADLINE_NEVER && !list_is_empty(&counting))
            next_look = clock_now() + CPU_TIME_STEP;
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
    list_append(&alarm->process->signals->alarms, &alarm->link);
    atomic_store(&alarm->process->signals->has_had_alarms, true);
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

/* The sending thread may be slower than one that wakes just after the alarm's time, and yet
 * `alarm(1); sleep(1);` must run the handler before it goes on. The checker tries both orders. */
void alarms_ring_due(void)
{
    struct process_signals *signals = process_current()->signals;
    if (are_patient || !atomic_load(&signals->has_had_alarms))
        return;
    mutex_acquire(&process_lock, WAIT_FOREVER);
    list_for_each (alarm, &signals->alarms, struct alarm, link) {
        if (alarm->state == ALARM_RUNNING && !counts_cpu_time(alarm) && alarm->due <= clock_now()) {
            stop(alarm);
            ring(alarm);
        }
    }
    mutex_release(&process_lock);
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
