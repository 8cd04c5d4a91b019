/* What kernel tests share. A failed expectation is reported with its file and line, and ends the
 * run with status 1. */
#pragma once

#include "arch/atomic.h"
#include "base/clock.h"
#include "debug/watchdog.h"
#include "sched/scheduler.h"
#include <sched.h>

void test_main(void);

/* Expectations. They work in any context. */

#define EXPECT(condition) EXPECT_EQUAL(!!(condition), true)
#define EXPECT_OK(call) EXPECT_EQUAL(call, WAIT_OK)
#define EXPECT_EQUAL(actual, expected)                                                             \
    expect_equal((long)(actual), (long)(expected), #actual, __FILE__, __LINE__)

void expect_equal(long actual, long expected, const char *text, const char *file, int line);

/* Fails with a sentence of the caller's. */
_Noreturn void fail_because(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Runs a case, whose name is then part of any failure. */
#define RUN(call) (begin_case(#call), call)
void begin_case(const char *name);

/* The order in which things happened. `note` records the first letter of the caller's name, and
 * EXPECT_EVENTS compares the letters so far and forgets them. */
#define EXPECT_EVENTS(expected) expect_events(expected, __FILE__, __LINE__)
void note(void);
void forget_events(void);
void note_letter(char letter);
void expect_events(const char *expected, const char *file, int line);

/* Waiting for a condition. */

#define FROM_NOW(time) WAIT_UNTIL(clock_now() + (time))

#define AWAIT(condition)                                                                           \
    while (!(condition))                                                                           \
    thread_sleep(FROM_NOW(100 * MICROSECOND))

/* Keeps the CPU. A wait for another CPU is no fault of ours, even with a spinlock held. */
#define SPIN_UNTIL(condition)                                                                      \
    while (!(condition))                                                                           \
    watchdog_note_waiting(), cpu_pause()

/* Threads. */

typedef void action(void);

#define ONLY_CPU(number) (1u << (number))

struct thread *start_on(uint32_t affinity, const char *name, action *function, int priority);

/* With the caller's affinity. */
struct thread *start(const char *name, action *function, int priority);

/* Returns once the new thread sleeps. */
struct thread *start_blocked(const char *name, action *function, int priority);

bool is_blocked(const struct thread *thread);
bool has_ended(const struct thread *thread);
void kill_and_join(struct thread *thread);

#define JOIN(...) join_all((struct thread *[]){__VA_ARGS__, NULL})
void join_all(struct thread *const *threads);

/* Runs `count` threads, dealt out over the CPUs, and waits for their ends. */
void run_together(int count, action *function);

/* For the test's first thread. Pins it and the supervisor to one CPU, and returns the latter. */
struct thread *share_cpu_with_supervisor(int cpu);

/* Runs a function in an interrupt handler, and waits for that. */
void run_in_handler(action *function);
