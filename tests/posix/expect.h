/* What the tests of POSIX and of Baton's mechanisms share. Include it first. */
#pragma once

#define _GNU_SOURCE

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define EXPECT(condition) EXPECT_EQUAL(!!(condition), true)
#define EXPECT_EQUAL(actual, expected)                                                             \
    expect_equal((long)(actual), (long)(expected), #actual, __FILE__, __LINE__)
#define EXPECT_OK(call) EXPECT_EQUAL(call, 0)
#define EXPECT_ERRNO(call, error) (errno = 0, EXPECT_EQUAL(call, -1), EXPECT_EQUAL(errno, error))

static inline void expect_equal(long actual, long expected, const char *text, const char *file,
                                int line)
{
    if (actual == expected)
        return;
    fprintf(stderr, "%s:%d: %s is %ld, not %ld\n", file, line, text, actual, expected);
    _exit(1);
}

/* Time. */

enum { MILLISECOND = 1000000, SECOND = 1000000000, NEVER_MILLISECONDS = 3600 * 1000 };

static inline long nanoseconds_of(struct timespec time)
{
    return time.tv_sec * SECOND + time.tv_nsec;
}

static inline long now_on(clockid_t clock)
{
    struct timespec now;
    EXPECT_OK(clock_gettime(clock, &now));
    return nanoseconds_of(now);
}

static inline struct timespec from_now(clockid_t clock, long milliseconds)
{
    long time = now_on(clock) + milliseconds * MILLISECOND;
    return (struct timespec){time / SECOND, time % SECOND};
}

/* Runs `call`, which uses `deadline`, and expects it to fail no sooner than that. */
#define EXPECT_AFTER_DEADLINE(clock, call, result)                                                 \
    do {                                                                                           \
        struct timespec deadline = from_now(clock, 5);                                             \
        EXPECT_EQUAL(call, result);                                                                \
        EXPECT(now_on(clock) >= nanoseconds_of(deadline));                                         \
    } while (0)

#define WAIT_UNTIL(condition)                                                                      \
    while (!(condition))                                                                           \
    usleep(200)

/* Whether the thread or process with this id sleeps in the kernel. */

#if __has_include(<baton/system.h>)
#include <baton/system.h>

static inline bool is_blocked(pid_t id)
{
    baton_thread_info_t rows[128];
    int count;
    EXPECT_OK(baton_list_threads(rows, 128, &count));
    for (int i = 0; i < count; i++)
        if (rows[i].id == id) /* a kernel mutex has a quoted name, and holds nobody up for long */
            return rows[i].state == BATON_THREAD_BLOCKED && rows[i].waits_for[0] != '\0' &&
                   !strstr(rows[i].waits_for, "mutex \"");
    return false;
}
#else
static inline bool is_blocked(pid_t id)
{
    char path[32];
    char state = 0;
    snprintf(path, sizeof path, "/proc/%d/stat", id);
    FILE *file = fopen(path, "r");
    EXPECT(file && fscanf(file, "%*d (%*[^)]) %c", &state) == 1);
    fclose(file);
    return state == 'S';
}
#endif

/* Threads. */

typedef void *thread_routine(void *);

static inline pthread_t start(thread_routine *routine, void *argument)
{
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, NULL, routine, argument));
    return thread;
}

static inline long finish(pthread_t thread)
{
    void *result;
    EXPECT_OK(pthread_join(thread, &result));
    return (long)result;
}

static inline long in_thread(thread_routine *routine, void *argument)
{
    return finish(start(routine, argument));
}

/* Runs `count` threads at once, giving each its number, and waits for them. */
static inline void in_threads(int count, thread_routine *routine)
{
    pthread_t threads[count];
    for (long i = 0; i < count; i++)
        threads[i] = start(routine, (void *)i);
    for (int i = 0; i < count; i++)
        finish(threads[i]);
}

struct sleeper {
    thread_routine *routine;
    void *argument;
    atomic_int id;
};

static inline void *announce_and_run(void *pointer)
{
    struct sleeper *sleeper = pointer;
    thread_routine *routine = sleeper->routine;
    void *argument = sleeper->argument;
    sleeper->id = gettid();
    return routine(argument);
}

/* Starts a thread, and returns once it has blocked. */
static inline pthread_t start_blocked(thread_routine *routine, void *argument)
{
    struct sleeper sleeper = {routine, argument, 0};
    pthread_t thread = start(announce_and_run, &sleeper);
    WAIT_UNTIL(sleeper.id != 0 && is_blocked(sleeper.id));
    return thread;
}

/* Defines a thread routine that returns the value of one expression, which may use `argument`. */
#define ROUTINE(name, expression)                                                                  \
    static void *name(void *argument)                                                              \
    {                                                                                              \
        (void)argument;                                                                            \
        return (void *)(long)(expression);                                                         \
    }

static inline void expect_cancelled(pthread_t thread)
{
    EXPECT_OK(pthread_cancel(thread));
    EXPECT_EQUAL(finish(thread), PTHREAD_CANCELED);
}

/* Processes. */

static inline void *shared_memory(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    EXPECT(memory != MAP_FAILED);
    return memory;
}

/* The child exits with what the routine returns. */
static inline pid_t spawn(thread_routine *routine, void *argument)
{
    pid_t child = fork();
    EXPECT(child >= 0);
    if (child == 0)
        _exit((int)(long)routine(argument));
    return child;
}

/* Returns the child's exit status, or the negated number of the signal that ended it. */
static inline int reap(pid_t child)
{
    int status;
    EXPECT_EQUAL(waitpid(child, &status, 0), child);
    EXPECT(WIFEXITED(status) != WIFSIGNALED(status));
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

/* Signals. */

static inline sigset_t only(int number)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    return set;
}

static inline void mask_signal(int how, int number)
{
    sigset_t set = only(number);
    EXPECT_OK(pthread_sigmask(how, &set, NULL));
}

/* The order in which things happened, one letter each. */

static inline char *events(void)
{
    static char letters[64];
    return letters;
}

static inline void note(long letter)
{
    static atomic_flag busy = ATOMIC_FLAG_INIT;
    WAIT_UNTIL(!atomic_flag_test_and_set(&busy)); // NOLINT: unsafe on purpose
    events()[strlen(events())] = (char)letter;
    atomic_flag_clear(&busy);
}

/* Compares the letters so far, and forgets them. */
static inline void expect_events(const char *expected)
{
    if (strcmp(events(), expected) != 0)
        fprintf(stderr, "the events were \"%s\", not \"%s\"\n", events(), expected);
    EXPECT_OK(strcmp(events(), expected));
    memset(events(), 0, strlen(expected));
}
