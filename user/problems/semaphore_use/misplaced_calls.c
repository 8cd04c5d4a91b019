/* Wrong on purpose: three ways for one process to misuse a mutex semaphore. All the others use it
 * properly, and suffer just the same. */
#include "uses.h"

static sem_t *mutex;

static void careful(void)
{
    while (wants_to_enter()) {
        sem_wait(mutex);
        critical_section();
        sem_post(mutex);
    }
}

/* Nothing keeps it out while another is inside. */
static void signals_first(void)
{
    while (wants_to_enter()) {
        sem_post(mutex);
        critical_section();
        sem_wait(mutex);
    }
}

/* It waits for a signal that only it could give. */
static void waits_twice(void)
{
    while (wants_to_enter()) {
        sem_wait(mutex);
        critical_section();
        sem_wait(mutex);
    }
}

/* Nobody can enter after it. */
static void never_signals(void)
{
    while (wants_to_enter()) {
        sem_wait(mutex);
        critical_section();
    }
}

static void start_with(void (*careless)(void))
{
    mutex = new_semaphore(1);
    observer_require_at_most(observer, 1);
    start_processes(1, "careless", careless);
    start_processes(processes - 1, "careful", careful);
}

void signal_first(void)
{
    start_with(signals_first);
}

void wait_twice(void)
{
    start_with(waits_twice);
}

void no_signal(void)
{
    start_with(never_signals);
}
