/* Records what the test's threads do, and leaves out the scheduler's own traffic. */
#include "check/cpus/cpu_log.h"
#include "arch/trap.h"
#include "base/event.h"
#include "check/cpus/boundary.h"
#include "check/cpus/devices.h"
#include "debug/lock_order.h"
#include "sched/wait_queue.h"
#include <string.h>

enum { RING_SIZE = 2048, REPEAT_WINDOW = 8 };

extern const char trap_stubs[];

static struct action ring[RING_SIZE];
struct step_log cpu_actions = {ring, sizeof *ring, RING_SIZE, 0};
struct cpu_log cpu_log;

static bool recording;

static int actor_with(int id, const struct thread *thread)
{
    int number = 0;
    while (number < cpu_log.actor_count && cpu_log.actors[number].id != id)
        number++;
    if (number == LOGGED_ACTOR_LIMIT)
        return LOGGED_ACTOR_LIMIT - 1;
    if (number == cpu_log.actor_count) {
        cpu_log.actors[cpu_log.actor_count++] = (struct logged_actor){.id = id, .thread = thread};
        if (thread != NULL)
            strlcpy(cpu_log.actors[number].name, thread->name, sizeof thread->name);
    }
    return number;
}

static int actor_of(const struct thread *thread)
{
    return actor_with(thread->id, thread);
}

struct thread_field cpu_log_field_at(uintptr_t address)
{
    for (int number = cpu_log.actor_count - 1; number >= 0; number--) {
        const struct logged_actor *actor = &cpu_log.actors[number];
        switch (address - (uintptr_t)actor->thread) {
        case offsetof(struct thread, priority):
            return (struct thread_field){actor->name, "priority"};
        case offsetof(struct thread, base_priority):
            return (struct thread_field){actor->name, "base_priority"};
        case offsetof(struct thread, donating_to):
            return (struct thread_field){actor->name, "donating_to"};
        default:
            break;
        }
    }
    return (struct thread_field){0};
}

static bool is_trap_entry(uintptr_t code)
{
    return code >= (uintptr_t)trap_stubs && code < (uintptr_t)syscall_entry;
}

static struct action action_here(enum action_kind kind, const struct call_frame *frame)
{
    const struct cpu *cpu = this_cpu();
    struct action action = {.kind = kind, .cpu = cpu->number, .code = frame->return_address - 1};
    action.time = virtual_time;
    action.actor = cpu->in_handler ? actor_with(-1 - cpu->number, NULL) : actor_of(cpu->thread);

    uintptr_t callee = 0, top = cpu->thread->context.stack_top;
    for (int depth = 0; !is_test_code(frame->return_address);) {
        if (depth < SUBMITTED_DEPTH && is_submitted_code(frame->return_address))
            action.submitted[depth++] = frame->return_address - 1;
        if (frame->caller <= frame || (uintptr_t)(frame->caller + 1) > top ||
            (cpu->in_handler && is_trap_entry(frame->return_address)))
            return action;
        callee = frame->return_address - 1;
        frame = frame->caller;
    }
    action.test_line = frame->return_address - 1;
    action.callee = callee;
    return action;
}

/* A spin loop would soon push all else out of the ring. */
static bool repeats_recent_action(const struct action *action)
{
    for (long back = 1; back <= REPEAT_WINDOW && back <= cpu_actions.count; back++) {
        struct action *earlier = cpu_log_at(cpu_actions.count - back);
        if (earlier->kind == action->kind && earlier->actor == action->actor &&
            earlier->code == action->code && earlier->address == action->address &&
            earlier->test_line == action->test_line && earlier->before == earlier->after &&
            earlier->after == action->after)
            return earlier->repeated = true;
        if (earlier->address == action->address && earlier->before != earlier->after)
            break;
    }
    return false;
}

static void add(const struct action *action)
{
    bool may_repeat = action->kind != ACTION_WRITE && action->kind != ACTION_WAKE &&
                      action->kind != ACTION_START && action->kind != ACTION_SLEEP;
    if (!may_repeat || action->before != action->after || !repeats_recent_action(action))
        *(struct action *)step_log_add(&cpu_actions) = *action;
}

static uint64_t value_at(uintptr_t address, size_t size)
{
    switch (size) {
    case 1:
        return *(const uint8_t *)address;
    case 2:
        return *(const uint16_t *)address;
    case 4:
        return *(const uint32_t *)address;
    case 8:
        return *(const uint64_t *)address;
    default:
        return 0;
    }
}

static void note_guards(struct action *action)
{
    const struct held_locks *held = spinlocks_of(this_cpu());
    for (int i = 0; i < held->count; i++) {
        uintptr_t lock = (uintptr_t)container_of(held->locks[i].label, struct spinlock, label);
        action->guards |= 1ull << lock % 61;
        action->is_in_a_guard |= action->address - lock < sizeof(struct spinlock);
    }
}

void cpu_log_add_access(enum action_kind kind, uintptr_t address, size_t size,
                        const struct call_frame *hook)
{
    /* What lies below the direct map is not the kernel's, and is left to fault where it is used. */
    if (!recording || address < DIRECT_MAP)
        return;
    struct action action = action_here(kind, hook);
    if (action.test_line == 0 && !is_test_variable(address) &&
        cpu_log_field_at(address).name == NULL)
        return;
    action.address = address;
    action.size = size;
    note_guards(&action);
    action.before = action.after = value_at(address, size);
    if (kind == ACTION_READ)
        add(&action);
    else
        cpu_log.unfinished = action;
}

void cpu_log_finish_write(void)
{
    struct action *write = &cpu_log.unfinished;
    if (write->address == 0)
        return;
    write->after = value_at(write->address, write->size);
    if (is_test_code(write->code) && write->after != write->before &&
        !is_on_a_stack(write->address))
        steps_note_progress();
    add(write);
    write->address = 0;
}

static const char *why_woken(const struct thread *thread)
{
    switch (thread->wait.result) {
    case WAIT_TIMED_OUT:
        return ", whose time is up";
    case WAIT_KILLED:
        return ", which is killed";
    case WAIT_CANCELLED:
        return ", whose wait is cancelled";
    default:
        return "";
    }
}

static void add_event(enum action_kind kind, const struct thread *other,
                      const struct wait_queue *queue)
{
    cpu_log_finish_write();
    struct action action = action_here(kind, __builtin_frame_address(0));
    action.code = action.test_line != 0 ? action.test_line : (uintptr_t)thread_current()->function;
    if (this_cpu()->in_handler)
        action.code = (uintptr_t)timer_interrupt;
    if (other != NULL) {
        action.other = actor_of(other);
        action.note = why_woken(other);
    }
    if (queue != NULL) {
        action.note = queue->kind->name;
        action.name = queue->name;
    }
    add(&action);
}

static void listen(enum event event, void *subject)
{
    const struct thread *self = thread_current(), *other = subject;
    if (event == EVENT_WAKE && other->job != NULL) {
        add_event(ACTION_WAKE, other, NULL);
    } else if (event == EVENT_THREAD_START) {
        add_event(ACTION_START, other, NULL);
    } else if (event == EVENT_THREAD_END) {
        add_event(ACTION_END, NULL, NULL);
        steps_note_progress();
    } else if (event == EVENT_BLOCK && self->job != NULL) {
        add_event(ACTION_SLEEP, NULL, subject);
    } else if (event == EVENT_SWITCH && self->job != NULL && self->state == THREAD_READY) {
        add_event(ACTION_PREEMPTED, NULL, NULL);
    }
}

void cpu_log_begin(void)
{
    recording = true;
    event_listen(listen);
}
