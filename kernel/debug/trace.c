/* Turns the kernel's events into those of a trace. */
#include "debug/trace.h"
#include "arch/atomic.h"
#include "base/archive.h"
#include "base/event.h"
#include "base/power.h"
#include "base/report.h"
#include "base/use.h"
#include "debug/call_table.h"
#include "debug/trace_names.h"
#include "debug/trace_store.h"

static enum { OFF, UNSTARTED, RECORDING, PAUSED, SENT } state;

/* Stands for any call on a thing in the kernel, and for the start of a handler. */
enum { USE_CALL = SYSTEM_CALL_COUNT };

/* What is remembered of each thread from one event to the next. */
struct traced_thread {
    bool in_operation, has_value;
    uint16_t call;
    int value;
    uint16_t queue, object, site; /* of its latest wait */
};

static struct traced_thread *traced(const struct thread *thread)
{
    static struct traced_thread by_slot[THREAD_LIMIT]; /* as in the table of threads */
    return &by_slot[thread->id % THREAD_LIMIT];
}

/* The number that is drawn over time for an object, or NULL. */
static const int *gauge_of(const struct kernel_object *object)
{
    if (object != NULL && object->kind == OBJECT_SEMAPHORE)
        return &object->semaphore.value;
    if (object != NULL && object->kind == OBJECT_MAILBOX)
        return &object->mailbox.count;
    return NULL;
}

static void record_switch(const struct thread *next)
{
    bool has_ended = thread_current()->state == THREAD_DEAD;
    trace_store_event(
        (struct trace_event){.kind = TRACE_SWITCH, .other = next->id, .what = has_ended}, NULL);
}

static void record_start(const struct thread *thread)
{
    *traced(thread) = (struct traced_thread){0};
    trace_name_thread(thread);
    trace_store_event((struct trace_event){.kind = TRACE_START, .other = thread->id}, NULL);
}

static void record_block(const struct wait_queue *queue)
{
    struct thread *self = thread_current();
    if (self->job == NULL)
        return;
    const struct object_use *use = object_waited_on(self);
    struct trace_event event = {
        .kind = TRACE_BLOCK,
        .other = queue->holder != NULL ? *queue->holder : 0,
        .what = trace_name_queue(queue, use != NULL),
        .object = use != NULL ? trace_name_use(use) : 0,
        .site = trace_name_site(),
    };
    traced(self)->queue = event.what;
    traced(self)->object = event.object;
    traced(self)->site = event.site;
    trace_store_event(event, use != NULL ? gauge_of(use->object) : NULL);
}

/* An interrupt handler runs as whichever thread it finds, but that thread is not the waker. */
static void record_wake(const struct thread *woken)
{
    bool by_thread = !this_cpu()->in_handler && woken->wait.result == WAIT_OK;
    trace_store_event(
        (struct trace_event){.kind = TRACE_WAKE, .other = woken->id, .what = by_thread}, NULL);
}

/* Fills in the call's objects, and in `other` the argument that says what kind of call it is. */
static void describe_operation(const struct trap_frame *frame, struct trace_event *event)
{
    uint32_t seen = OBJECT_ATTACHED;
    enum object_kind kind = call_numbered(frame->rax)->kind;
    if (frame->rax == SYS_condvar_wait)
        event->other = trace_name_object(frame->rsi, OBJECT_MUTEX, &seen);
    else if (frame->rax == SYS_condvar_signal || frame->rax == SYS_rwlock_acquire)
        event->other = (int)frame->rsi;
    else if (frame->rax == SYS_monitor_signal)
        event->other = (int)frame->rdx;
    event->object = trace_name_object(frame->rdi, kind, &seen);
    event->has_value = kind == OBJECT_SEMAPHORE && !(seen & OBJECT_ATTACHED);
    event->value = (int)seen;
}

static void record_call(const struct trap_frame *frame)
{
    struct thread *self = thread_current();
    bool is_output = frame->rax == SYS_write && (frame->rdi == 1 || frame->rdi == 2);
    bool is_operation = call_numbered(frame->rax)->is_traced;
    traced(self)->in_operation = is_operation;
    traced(self)->call = frame->rax < SYSTEM_CALL_COUNT ? frame->rax : SYS_getpid;
    traced(self)->has_value = false;
    if (!is_output && !is_operation)
        return;

    struct trace_event event = {.kind = TRACE_CALL, .what = frame->rax, .site = trace_name_site()};
    if (is_output) {
        event.object = trace_name_output(frame->rsi, frame->rdx);
        event.other = (int)frame->rdx;
    } else {
        describe_operation(frame, &event);
    }
    trace_store_event(event, NULL);
}

static void record_return(const struct trap_frame *frame)
{
    struct thread *self = thread_current();
    long result = (long)frame->rax;
    if (traced(self)->call == SYS_exec)
        trace_name_thread(self);
    if (traced(self)->in_operation)
        trace_store_event(
            (struct trace_event){.kind = TRACE_RETURN, .other = result < 0 ? (int)-result : 0},
            traced(self)->has_value ? &traced(self)->value : gauge_of(self->user->use.object));
    traced(self)->in_operation = false;
}

static void record_thing(const char *phrase, uintptr_t key, const char *name)
{
    trace_store_event((struct trace_event){.kind = TRACE_CALL,
                                           .what = USE_CALL,
                                           .other = trace_name_phrase(phrase),
                                           .object = trace_name_thing(key, name),
                                           .site = trace_name_site()},
                      NULL);
}

static void record_use(const struct use *use)
{
    struct thread *self = thread_current();
    const char *phrase =
        use->phrase != NULL ? use->phrase : call_numbered(traced(self)->call)->phrase;
    if (use->kind == USE_NAMES && phrase != NULL && thread_space(self) != NULL &&
        (use->phrase != NULL || !traced(self)->in_operation)) {
        record_thing(phrase, use->key, use->name);
        traced(self)->in_operation = true;
    } else if (use->kind == USE_LEAVES) {
        traced(self)->has_value = true;
        traced(self)->value = use->value;
    }
}

static void listen(enum event event, void *subject)
{
    if (atomic_load(&state) != RECORDING)
        return;
    if (event == EVENT_SWITCH)
        record_switch(subject);
    else if (event == EVENT_THREAD_START)
        record_start(subject);
    else if (event == EVENT_BLOCK)
        record_block(subject);
    else if (event == EVENT_WAKE)
        record_wake(subject);
    else if (event == EVENT_CALL)
        record_call(subject);
    else if (event == EVENT_RETURN)
        record_return(subject);
    else if (event == EVENT_USE)
        record_use(subject);
    else if (event == EVENT_HANDLER)
        record_thing("starts its handler for %s", 0, subject);
}

void trace_init(void)
{
    if (!setting_exists("trace"))
        return;
    if (!trace_store_init()) {
        report_line("There is too little memory for a trace.");
        power_finish("error", 0);
    }
    state = UNSTARTED;
    if (!setting_exists("check"))
        trace_restart();
}

void trace_restart(void)
{
    if (state == OFF)
        return;
    /* So it listens after the checker, and hears of a call only once that has let it happen. */
    if (atomic_exchange(&state, PAUSED) == UNSTARTED)
        event_listen(listen);
    trace_store_clear();
    trace_names_clear();
    report_begin();
    report_record("trace restart");
    report_end();
    atomic_store(&state, RECORDING);
}

void trace_pause(void)
{
    atomic_compare_and_swap(&state, RECORDING, PAUSED);
}

void trace_send(void)
{
    if (state == OFF || state == UNSTARTED)
        return;
    report_begin();
    if (atomic_exchange(&state, SENT) != SENT) {
        for (int call = 0; call < SYSTEM_CALL_COUNT; call++) {
            if (call_numbered(call)->is_traced || call == SYS_write)
                report_record("trace call %d %s", call, call_numbered(call)->name);
        }
        report_record("trace call %d use", USE_CALL);
        trace_store_send();
    }
    report_end();
}

void trace_report_wait(const struct thread *waiter, int holder)
{
    if (state == RECORDING || state == PAUSED)
        report_record("trace wait %d %d %d %d %d", waiter->id, holder, traced(waiter)->queue,
                      traced(waiter)->object, traced(waiter)->site);
}
