/* One list of timers for the whole machine, and a scheduler tick for each busy CPU. */
#include "sched/timer.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "sched/job.h"
#include "sched/scheduler.h"

#define TIME_SLICE (10 * MILLISECOND)

static struct spinlock lock = SPINLOCK_INIT("timers"); /* guards the next three */
static struct list timers;
static struct cpu *keeper; /* its alarm is set no later than the first deadline */
static struct timer *firing;

/* Each CPU's own; 0 for none. */
static uint64_t next_tick[CPU_LIMIT], next_alarm[CPU_LIMIT];

static void alarm_by(uint64_t time)
{
    uint64_t *alarm = &next_alarm[this_cpu()->number];
    if (*alarm == 0 || time < *alarm) {
        *alarm = time + (time == 0);
        clock_set_alarm(time);
    }
}

static bool fires_before(struct list_link *one, struct list_link *other)
{
    return container_of(one, struct timer, link)->deadline <
           container_of(other, struct timer, link)->deadline;
}

void timer_init(struct timer *timer, void (*fire)(struct timer *timer))
{
    *timer = (struct timer){.fire = fire, .job = thread_current()->job};
}

/* Returns the job whose activity the caller must end, once it has let go of the lock. */
static struct job *disarm(struct timer *timer)
{
    if (!timer->armed)
        return NULL;
    list_remove(&timers, &timer->link);
    timer->armed = false;
    return timer->job;
}

void timer_start(struct timer *timer, uint64_t deadline)
{
    spinlock_acquire(&lock);
    struct job *earlier = disarm(timer);
    job_activity_begins(timer->job);
    timer->deadline = deadline;
    timer->armed = true;
    list_insert_sorted(&timers, &timer->link, fires_before);
    if (timers.first == &timer->link) {
        keeper = this_cpu();
        alarm_by(deadline);
    }
    spinlock_release(&lock);
    job_activity_ends(earlier);
}

void timer_cancel(struct timer *timer)
{
    spinlock_acquire(&lock);
    while (firing == timer) {
        spinlock_release(&lock);
        for (unsigned turn = 0; atomic_load(&firing) == timer; turn++)
            spin_waiting_for(&lock.label, turn);
        spinlock_acquire(&lock);
    }
    struct job *job = disarm(timer);
    spinlock_release(&lock);
    job_activity_ends(job);
}

/* One CPU fires timers at a time, which keeps them in order. It lets go of the lock meanwhile. */
static void fire_due_timers(void)
{
    struct timer *timer;
    while ((timer = list_first(&timers, struct timer, link)) && timer->deadline <= clock_now()) {
        struct job *job = disarm(timer);
        atomic_store(&firing, timer);
        spinlock_release(&lock);
        timer->fire(timer);
        job_activity_ends(job);
        spinlock_acquire(&lock);
        atomic_store(&firing, NULL);
    }
    keeper = this_cpu();
    if (timer != NULL)
        alarm_by(timer->deadline);
}

void timer_need_tick(void)
{
    uint64_t *tick = &next_tick[this_cpu()->number];
    if (*tick == 0) {
        *tick = clock_now() + TIME_SLICE;
        alarm_by(*tick);
    }
}

void timer_interrupt(void)
{
    int cpu = this_cpu()->number;
    next_alarm[cpu] = 0;

    spinlock_acquire(&lock);
    if (keeper == this_cpu() && firing == NULL)
        fire_due_timers();
    spinlock_release(&lock);

    if (next_tick[cpu] > clock_now()) {
        alarm_by(next_tick[cpu]);
    } else {
        bool was_due = next_tick[cpu] != 0;
        next_tick[cpu] = 0;
        if (was_due && scheduler_tick())
            timer_need_tick();
    }
}

uint64_t timer_first_deadline(void)
{
    const struct timer *first = list_first(&timers, struct timer, link);
    return first != NULL ? first->deadline : DEADLINE_NEVER;
}

void timer_fire_due(void)
{
    spinlock_acquire(&lock);
    fire_due_timers();
    spinlock_release(&lock);
}
