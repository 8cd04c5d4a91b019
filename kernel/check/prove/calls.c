/* Says which calls are points of choice, and passes each to its model. */
#include "check/prove/calls.h"
#include "base/clock.h"
#include "check/prove/frames.h"
#include "check/prove/mappings.h"
#include "check/prove/merging.h"
#include "check/prove/outcome.h"
#include "check/prove/roles.h"
#include "check/prove/step.h"
#include "check/prove/stores.h"
#include "check/prove/trail.h"
#include "debug/call_table.h"
#include <errno.h>

static long model_nothing(struct task *self)
{
    (void)self;
    return 0;
}

static long model_getpid(struct task *self)
{
    return household_pid(household_of(self));
}

static long model_thread_id(struct task *self)
{
    return task_id(self);
}

static long model_thread_set_block(struct task *self)
{
    if (self->arguments[0] >= USER_TOP)
        return -EINVAL;
    self->block = self->arguments[0];
    return 0;
}

static long model_object_is_shared(struct task *self)
{
    const struct mapping *mapping = mapping_at(self->arguments[0]);
    return mapping != NULL && mapping->shared != 0;
}

/* No signal comes in a proof. */
static long model_signal_pause(struct task *self)
{
    return queue_wait(self, location_in(SPACE_TASKS, TASK_LIMIT), DEADLINE_NEVER);
}

/* A sleep orders nothing, so it may as well end at once. */
static long model_sleep(struct task *self)
{
    if (self->arguments[0] == DEADLINE_NEVER)
        return model_signal_pause(self);
    task_note_rest(self);
    return 0;
}

/* The time may only seed the random numbers, within this step. It is then one more input. */
static long model_clock(struct task *self)
{
    if (self->arguments[0] == CLOCK_BOOT_DATE)
        return (long)clock_boot_date;
    self->has_read_clock = true;
    return self->arguments[0] == CLOCK_SINCE_BOOT ? SECOND : 0;
}

/* ftok asks in this way, and does without the file. */
static long model_status(struct task *self)
{
    if (self->arguments[2] != 0)
        calls_decline(self, "uses files");
    return -ENOENT;
}

static long model_misuse(struct task *self)
{
    (void)self;
    step_fail(VERDICT_MISUSE);
}

static long model_fail(struct task *self)
{
    (void)self;
    step_fail(VERDICT_ASSERTION);
}

enum reach {
    SHARED, /* another task could tell when it was made, so it is a point of choice */
    LOCAL,
    PAUSE, /* local; but a loop of these must come to a stop, or its step would never end */
};

static const struct model {
    call_model *make;
    enum reach reach;
} models[SYSTEM_CALL_COUNT + 1] = {
#define MODEL(name, reach) [SYS_##name] = {model_##name, reach}
    MODEL(access, LOCAL),
    MODEL(getpid, LOCAL),
    MODEL(thread_id, LOCAL),
    MODEL(thread_set_block, LOCAL),
    MODEL(object_is_shared, LOCAL),
    MODEL(clock, LOCAL),
    MODEL(status, LOCAL),
    MODEL(misuse, LOCAL),
    MODEL(fail, LOCAL),
    MODEL(sleep, PAUSE),
    [SYS_yield] = {model_nothing, PAUSE},
    [SYS_thread_set_name] = {model_nothing, LOCAL}, /* to ask for it is declined */

    MODEL(object_detach, SHARED),
    MODEL(semaphore_wait, SHARED),
    MODEL(semaphore_signal, SHARED),
    MODEL(semaphore_value, SHARED),
    MODEL(mutex_acquire, SHARED),
    MODEL(mutex_release, SHARED),
    MODEL(condvar_wait, SHARED),
    MODEL(condvar_signal, SHARED),
    MODEL(rwlock_acquire, SHARED),
    MODEL(rwlock_release, SHARED),
    MODEL(barrier_wait, SHARED),
    MODEL(address_wait, SHARED),
    MODEL(address_wake, LOCAL), /* it follows the change that matters */

    MODEL(monitor_enter, SHARED),
    MODEL(monitor_leave, SHARED),
    MODEL(monitor_wait, SHARED),
    MODEL(monitor_signal, SHARED),
    MODEL(set_fill, SHARED),
    MODEL(set_wait, SHARED),
    MODEL(set_signal, SHARED),
    MODEL(set_value, SHARED),
    MODEL(mailbox_send, SHARED),
    MODEL(mailbox_receive, SHARED),

    MODEL(thread_create, SHARED),
    MODEL(thread_exit, LOCAL),
    MODEL(thread_join, SHARED),
    MODEL(thread_get_schedule, SHARED),
    MODEL(fork, SHARED),
    MODEL(exit, SHARED),
    MODEL(wait, SHARED),
    MODEL(getppid, SHARED),

    MODEL(read, SHARED),
    MODEL(write, SHARED),
    MODEL(close, SHARED),
    MODEL(pipe, SHARED),
    MODEL(dup, SHARED),
    MODEL(file_info, SHARED),
    MODEL(shm_open, SHARED),
    MODEL(shm_unlink, SHARED),
    MODEL(ftruncate, SHARED),
    MODEL(mmap, LOCAL),
    MODEL(munmap, LOCAL),

    MODEL(ipc_get, SHARED),
    MODEL(ipc_remove, SHARED),
    MODEL(ipc_operate, SHARED),
    MODEL(ipc_values, SHARED),
    MODEL(ipc_attach, SHARED),
    MODEL(ipc_detach, SHARED),

    MODEL(signal_get_action, LOCAL),
    MODEL(signal_set_action, SHARED),
    MODEL(signal_ignore, SHARED),
    MODEL(signal_pause, SHARED),
#undef MODEL
};

/* For the task that runs, since it was last made ready. */
enum { PAUSE_LIMIT = 16 };
static uint32_t pauses[PAUSE_LIMIT];
static int pause_count;

void calls_decline(struct task *task, const char *reason)
{
    frames_locate(task);
    proof_decline("%s, in {site %d 0x%x}", reason, world.first_id, task->site);
}

static _Noreturn void decline_call(struct task *task)
{
    static const char *const deeds[SYSTEM_CALL_COUNT + 1] = {
        [SYS_exec] = "starts another program",
        [SYS_thread_cancel] = "cancels a thread",
        [SYS_open] = "uses files",
        [SYS_rule_out] = "uses files",
        [SYS_kill] = "sends a signal",
        [SYS_signal_thread] = "sends a signal",
        [SYS_alarm_set] = "sets an alarm",
        [SYS_thread_set_schedule] = "sets a priority",
        [SYSTEM_CALL_COUNT] = "makes a system call that does not exist",
    };
    static const char *const names[SYSTEM_CALL_COUNT + 1] = {
#define SYSTEM_CALL(name, parameters) "makes the system call `" #name "`",
#include "common/system_calls.h"
#undef SYSTEM_CALL
    };
    calls_decline(task, deeds[task->call] != NULL ? deeds[task->call] : names[task->call]);
}

bool calls_are_in_library(const struct task *task)
{
    struct spot spot;
    return mappings_find(task->block + offsetof(struct thread_block, library_locks), &spot) &&
           *(const int *)spot.byte > 0;
}

static bool has_paused_here(struct task *task)
{
    frames_locate(task);
    for (int i = 0; i < pause_count; i++) {
        if (pauses[i] == task->site)
            return true;
    }
    if (pause_count == PAUSE_LIMIT)
        return true;
    pauses[pause_count++] = task->site;
    return false;
}

static bool is_pause(const struct task *task)
{
    if (task->call == SYS_access)
        return (task->arguments[0] & ACCESS_ONLY_PRINTS) && !proof.prints_matter;
    if (task->call == SYS_write)
        return !proof.prints_matter && descriptor_is_console((int)task->arguments[0]);
    return models[task->call].reach == PAUSE;
}

/* Inside the library, a task has had its point of choice at the lock that it took. */
static bool is_choice(struct task *task)
{
    int kind = task->call == SYS_access ? (int)(task->arguments[0] & 0xff) : -1;
    if (kind == ACCESS_READ || kind == ACCESS_WRITE)
        return access_is_choice(task);
    if (calls_are_in_library(task))
        return false;
    if (stores_hold_up(task))
        return true;
    if (is_pause(task))
        return has_paused_here(task);
    if (task->call == SYS_access)
        return access_is_choice(task);
    if (task->call == SYS_thread_exit)
        return proof.exits_matter;
    return models[task->call].reach == SHARED;
}

/* Whether the ordinary checker gives a turn for it. */
static bool is_step(const struct task *task)
{
    return !calls_are_in_library(task) &&
           (task->call == SYS_access ? access_is_step(task)
                                     : call_numbered(task->call)->words != NULL);
}

static location object_of(const struct task *task, int argument)
{
    struct spot spot;
    return mappings_find(task->arguments[argument], &spot) ? spot.place : 0;
}

/* The links of happens-before are those of program/calls.c. Where the table does not say them, the
 * model does. */
static bool has_usual_links(const struct task *task)
{
    return (call_numbered(task->call)->traits & CALL_OBJECT) && task->call != SYS_rwlock_release &&
           task->call != SYS_mailbox_send && task->call != SYS_mailbox_receive;
}

static void link_before(struct task *task)
{
    if (has_usual_links(task) && (call_numbered(task->call)->traits & CALL_RELEASES))
        label_release(task, object_of(task, 0), PART_MAIN);
    if (task->call == SYS_condvar_wait)
        label_release(task, object_of(task, 1), PART_MAIN);
}

static void finish(struct task *task, long result)
{
    int call = task->call;
    unsigned traits = call_numbered(call)->traits;
    bool succeeds = result >= 0 || result == -EOWNERDEAD;
    task->state = TASK_RUNNING;
    task->has_resumed = false;
    if (call == SYS_condvar_wait) {
        label_acquire(task, object_of(task, 1), PART_MAIN);
        label_deed(task, DEED_AWAITS);
    }
    if (succeeds && has_usual_links(task) && (traits & CALL_ACQUIRES))
        label_acquire(task, object_of(task, 0), PART_MAIN);
    if (succeeds && (call == SYS_mutex_acquire || call == SYS_semaphore_wait))
        merging_note_taken(task, object_of(task, 0));
    if (succeeds && call == SYS_rwlock_acquire && (int)task->arguments[1] == RWLOCK_WRITE)
        label_acquire(task, object_of(task, 0), PART_BACK);

    roles_note_call(task, object_of(task, 0), succeeds);
    if (result == -ETIMEDOUT || call == SYS_semaphore_value)
        label_deed(task, DEED_POLLS);
}

static long make(struct task *task)
{
    if (trail.is_recorded && is_step(task))
        trail_add(stores_take(task) ? TRAIL_BUFFERS_STORE : TRAIL_STEPS, task_number(task), 0);
    if (task->call == SYS_access)
        return model_access(task);
    link_before(task);
    long result = models[task->call].make(task);
    if (result != NO_RESULT)
        finish(task, result);
    return result;
}

long calls_hear(struct task *task)
{
    accesses_settle(task);
    if (models[task->call].make == NULL)
        decline_call(task);
    if (task->rip < library_code)
        calls_decline(task, "makes a system call without the C library");
    if (!is_choice(task))
        return make(task);
    task->state = TASK_STOPPED;
    if (task->call == SYS_condvar_wait)
        label_deed(task, DEED_AWAITS);
    if (merging_takes(task))
        step_make_ready_first(task);
    merging_note_taken(task, 0);
    return NO_RESULT;
}

void calls_resume(struct task *task)
{
    long result = task->result;
    enum task_stage state = task->state;
    pause_count = 0;
    accesses_forget();
    task->state = TASK_RUNNING;
    if (state == TASK_STOPPED) {
        if (is_pause(task))
            has_paused_here(task);
        result = make(task);
    } else {
        if (state == TASK_RESUMING) {
            trail_add(TRAIL_STEPS, task_number(task), 0);
            task->has_resumed = true;
            result = task->call == SYS_condvar_wait ? model_condvar_resume(task)
                                                    : model_monitor_resume(task);
        } else if (state == TASK_RETRYING) {
            result = models[task->call].make(task);
        }
        if (result != NO_RESULT)
            finish(task, result);
    }
    if (state != TASK_RESUMING || result != NO_RESULT)
        task->result = result != NO_RESULT ? result : 0;
}

void calls_give_up(struct task *task)
{
    queue_wake(task, -ETIMEDOUT);
    if (task->call == SYS_rwlock_acquire) {
        world_enter(task->household);
        rwlock_admit_waiters(task->arguments[0]);
    }
}
