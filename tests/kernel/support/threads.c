/* Starts and watches the threads of a test. */
#include "sched/thread_table.h"
#include "sync/semaphore.h"
#include "test.h"
#include <string.h>

static void call(void *function)
{
    ((action *)function)();
}

struct thread *start_on(uint32_t affinity, const char *name, action *function, int priority)
{
    struct thread *thread = thread_create(name, call, (void *)function);
    EXPECT(thread != NULL && thread_set_affinity(thread, affinity));
    thread_set_priority(thread, priority);
    thread_start(thread);
    return thread;
}

struct thread *start(const char *name, action *function, int priority)
{
    return start_on(thread_current()->affinity, name, function, priority);
}

struct thread *start_blocked(const char *name, action *function, int priority)
{
    struct thread *thread = start(name, function, priority);
    AWAIT(is_blocked(thread) || has_ended(thread));
    EXPECT(!has_ended(thread));
    return thread;
}

bool is_blocked(const struct thread *thread)
{
    return atomic_load(&thread->state) == THREAD_BLOCKED &&
           atomic_load(&thread->wait.queue) != NULL;
}

bool has_ended(const struct thread *thread)
{
    return atomic_load(&thread->ended);
}

void kill_and_join(struct thread *thread)
{
    thread_stop(thread, WAIT_KILLABLE);
    thread_join(thread);
}

void join_all(struct thread *const *threads)
{
    for (; *threads != NULL; threads++)
        thread_join(*threads);
}

void run_together(int count, action *function)
{
    struct thread *threads[CPU_LIMIT + 1] = {0};
    int priority = thread_current()->base_priority;
    EXPECT(count <= CPU_LIMIT);
    thread_set_priority(thread_current(), PRIORITY_MAX); /* so that none starts far ahead */
    for (int i = 0; i < count; i++)
        threads[i] = start_on(ONLY_CPU(i % cpu_count), "worker", function, priority);
    thread_set_priority(thread_current(), priority);
    join_all(threads);
}

struct thread *share_cpu_with_supervisor(int cpu)
{
    struct thread *supervisor = thread_find(thread_current()->id - 1);
    EXPECT(supervisor != NULL && strcmp(supervisor->name, "supervisor") == 0);
    thread_set_affinity(thread_current(), ONLY_CPU(cpu));
    thread_set_affinity(supervisor, ONLY_CPU(cpu));
    return supervisor;
}

struct errand {
    struct timer timer;
    action *function;
    struct semaphore done;
};

static void run_errand(struct timer *timer)
{
    struct errand *errand = container_of(timer, struct errand, timer);
    errand->function();
    semaphore_signal(&errand->done);
}

void run_in_handler(action *function)
{
    struct errand errand = {.function = function};
    semaphore_init(&errand.done, "errand done", 0);
    timer_init(&errand.timer, run_errand);
    timer_start(&errand.timer, clock_now());
    semaphore_wait(&errand.done, WAIT_FOREVER);
    timer_cancel(&errand.timer);
}
