/* Looking at the running system, and what a shell needs to control it.
 *
 * Functions return 0 or an error number, and leave errno alone.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    int cpus;
    int threads;
    int processes;
    size_t total_pages;
    size_t free_pages;
    size_t kernel_objects; /* blocks in use on the kernel's heap */
} baton_system_info_t;

int baton_system_info(baton_system_info_t *info);

typedef enum {
    BATON_THREAD_READY,
    BATON_THREAD_RUNNING,
    BATON_THREAD_BLOCKED,
    BATON_THREAD_DEAD
} baton_thread_state_t;

typedef struct {
    pid_t id;  /* as gettid gives it; a process's first thread has the pid */
    pid_t pid; /* 0 for a kernel thread */
    pid_t parent;
    pid_t job;
    baton_thread_state_t state;
    int cpu;
    int priority;
    uint64_t cpu_time; /* nanoseconds */
    char name[32];
    char waits_for[48];
} baton_thread_info_t;

/* A kernel lock (all of one name together), or a program's object that has waiters. */
typedef struct {
    char name[48];
    pid_t owner; /* a thread id, or 0 */
    int waiters;
    uint64_t contentions; /* how often a thread had to wait for it */
} baton_lock_info_t;

typedef struct {
    char name[64];
    size_t size;
} baton_program_info_t;

/* Each fills at most `capacity` rows and sets `*count`. If that equals `capacity`, there may be
 * more. */
int baton_list_threads(baton_thread_info_t *rows, int capacity, int *count);
int baton_list_locks(baton_lock_info_t *rows, int capacity, int *count);
int baton_list_programs(baton_program_info_t *rows, int capacity, int *count);

typedef struct {
    int priority;
    int effective_priority; /* with what others have donated */
    int cpu;                /* where it runs, or last ran */
    uint64_t sleeps;        /* how often it has blocked */
    uint64_t switches;      /* how often it has left a CPU, for any reason */
} baton_thread_usage_t;

/* `thread` is an id from gettid, of the caller's job, or 0 for the caller. */
int baton_thread_usage(pid_t thread, baton_thread_usage_t *usage);

/* A job is the processes of one command; kill(-job, signal) reaches them all.
 *
 * Moves the caller, which must have one thread and be in the shell's own job, to `job`. Job 0 is a
 * new one, numbered by the caller's pid, and so is a job that has no members left. */
int baton_job_enter(pid_t job);

/* Names the job that Ctrl-C ends and that may read the terminal; 0 is the shell's own. */
int baton_job_foreground(pid_t job);

/* While raw, the terminal neither echoes nor edits, and Ctrl-C and Ctrl-D are plain bytes. */
int baton_terminal_raw(int raw);

/* Turns the machine off, without flushing any stream. Returns only if that is refused. */
int baton_poweroff(void);
