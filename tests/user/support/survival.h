/* What the tests of bad programs, limits and stress share. Include it first, with `-I lib`. */
#pragma once

#include "../../posix/expect.h"
#include "posix/internal.h"

#include <fcntl.h>
#include <sched.h>

enum { PAGE = 4096, MEBIBYTE = 1024 * 1024, READ_WRITE = PROT_READ | PROT_WRITE };

#define KERNEL_ADDRESS 0xffffffff80100000ul
#define NOT_CANONICAL 0x8000000000000000ul
#define USER_END 0x7f0000000000ul
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline void *private_memory(size_t size, int protection, int flags)
{
    void *memory = mmap(NULL, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    EXPECT(memory != MAP_FAILED);
    return memory;
}

/* SplitMix64. */
static inline uint64_t random_next(uint64_t *state)
{
    uint64_t mixed = *state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
}

static inline long random_below(uint64_t *state, long bound)
{
    return (long)(random_next(state) % bound);
}

/* Leaks. */

static inline struct system_info system_now(void)
{
    struct system_info info;
    EXPECT_OK(system_call(SYS_system_info, &info));
    return info;
}

/* A CPU keeps the root table of the last address space that it ran, so this runs on each first. */
static inline struct system_info census(void)
{
    struct thread_schedule usual;
    EXPECT_OK(system_call(SYS_thread_get_schedule, 0, &usual));
    for (int cpu = 0; cpu < system_now().cpus; cpu++) {
        struct thread_schedule pinned = usual;
        pinned.affinity = 1u << cpu;
        EXPECT_OK(system_call(SYS_thread_set_schedule, 0, &pinned));
        system_call(SYS_yield);
    }
    EXPECT_OK(system_call(SYS_thread_set_schedule, 0, &usual));
    return system_now();
}

/* Stacks and globals are filled on first use, which would look like a leak. */
static __attribute__((noinline, unused)) void touch_own_memory(void)
{
    static int first_global = 1;
    volatile char stack[16 * PAGE];
    for (size_t i = 0; i < sizeof stack; i += PAGE / 2)
        stack[i] = 0;
    for (uintptr_t page = (uintptr_t)&first_global / PAGE * PAGE;
         system_call(SYS_address_wake, page, 0) == 0;)
        page += PAGE;
}

/* Call it while the caller is the only thread of the only process. */
static inline struct system_info starting_counts(void)
{
    touch_own_memory();
    return census();
}

/* An ended thread is freed a moment later, so this waits. The deadline only explains a failure. */
static inline void expect_no_leak(struct system_info before)
{
    long give_up = now_on(CLOCK_MONOTONIC) + 30L * SECOND;
    struct system_info after = census();
    while ((after.threads != before.threads || after.processes != before.processes ||
            after.kernel_objects != before.kernel_objects ||
            after.free_pages != before.free_pages) &&
           now_on(CLOCK_MONOTONIC) < give_up) {
        usleep(200);
        after = census();
    }
    EXPECT_EQUAL(after.processes, before.processes);
    EXPECT_EQUAL(after.threads, before.threads);
    EXPECT_EQUAL(after.kernel_objects, before.kernel_objects);
    EXPECT_EQUAL(after.free_pages, before.free_pages);
}

/* Jobs. The caller of these stands where a shell does, and has the memory that is kept for one. */

static inline pid_t spawn_in_job(pid_t job, thread_routine *routine, void *argument)
{
    pid_t child = fork();
    EXPECT(child >= 0);
    if (child == 0) {
        EXPECT_OK(baton_job_enter(job));
        _exit((int)(long)routine(argument));
    }
    return child;
}

/* Runs the routine as a job, and returns as `reap` does, once all that it took has come back. */
static inline int run_as_job(thread_routine *routine, void *argument)
{
    struct system_info before = starting_counts();
    int status = reap(spawn_in_job(0, routine, argument));
    expect_no_leak(before);
    return status;
}

/* Takes every page that a program may have, and returns how many that was. The kernel does the
 * touching, since it gets an error where the program would be killed. `area` is MAP_STACK memory.
 */
static inline size_t exhaust_memory(char *area)
{
    size_t pages = 0;
    while (system_call(SYS_system_info, area + pages * PAGE) == 0)
        pages++;
    return pages;
}

static inline char *vast_area(void)
{
    return private_memory(1L << 40, READ_WRITE, MAP_STACK);
}
