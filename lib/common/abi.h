/* What the kernel and the C library agree on. Programs do not include this: it may change.
 *
 * A system call is the `syscall` instruction with its number in rax and up to five arguments in
 * rdi, rsi, rdx, r10 and r8. It returns in rax. Like a C function, it may change rcx, rdx, rsi,
 * rdi, r8 to r11 and the floating-point registers, though only a proof changes those.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef uintptr_t user_address;

enum system_call_number {
#define SYSTEM_CALL(name, parameters) SYS_##name,
#include "common/system_calls.h"
#undef SYSTEM_CALL
    SYSTEM_CALL_COUNT
};

enum {
    CPU_LIMIT = 16,
    THREAD_LIMIT = 4096,
    PROCESS_LIMIT = 512,
    DESCRIPTOR_LIMIT = 128,
    NAME_LIMIT = 256,           /* bytes in the name of a program or of shared memory, with NUL */
    ARGUMENT_LIMIT = 64 * 1024, /* bytes in a program's arguments and the pointers to them */
    MAIN_STACK_SIZE = 8 * 1024 * 1024,
};

/* The second argument of `exit`, by which a lab's test tells the checker that it has run to its
 * end. */
enum { EXIT_TEST_COMPLETE = 0x4c6162 };

/* Time. A deadline is a reading of CLOCK_SINCE_BOOT. */

#define DEADLINE_NOW ((uint64_t)0)
#define DEADLINE_NEVER UINT64_MAX
/* For address_wait: when nothing else in the job can run. */
#define DEADLINE_STUCK (UINT64_MAX - 1)

enum clock_name {
    CLOCK_SINCE_BOOT,
    CLOCK_BOOT_DATE, /* when the machine started, since 1970; it never changes */
    CLOCK_THREAD_CPU,
    CLOCK_PROCESS_CPU,
    CLOCK_CHILDREN_CPU, /* of the children that were waited for, and of theirs */
};

/* Starting. A program and a thread both begin like a C function of one argument. */

/* The argument of a program's entry point. */
struct program_start {
    int argc;
    char **argv; /* after its null pointer come the environment's pointers */
    int thread_id;
    int cpu_count;
    int watched; /* a trace or the checker must see every operation: take no fast path */
    int proving; /* a proof compares states: keep nothing in memory that is only for show */
};

enum { PRIORITY_DEFAULT = 0, PRIORITY_MAX = 99 };

struct thread_schedule {
    int priority;      /* a higher one runs first */
    int policy;        /* SCHED_OTHER and SCHED_RR take turns among equals; SCHED_FIFO does not */
    uint32_t affinity; /* one bit for each CPU that the thread may use */
    int effective_priority; /* read only: with what others have donated */
    int cpu;                /* read only: where it runs, or last ran */
    int held_up;            /* read only: queued on one of the program's own objects */
    uint64_t sleeps;        /* read only: how often it has blocked */
    uint64_t switches;      /* read only: how often it has left a CPU, for any reason */
};

struct thread_start {
    user_address entry;
    user_address argument;
    user_address stack_top;
    user_address block;   /* its struct thread_block, whose id is filled in before it runs */
    user_address routine; /* the function that reports name the thread after */
    int inherit;          /* take the creator's schedule, not the one below */
    struct thread_schedule schedule;
};

/* The start of what FS points at. The kernel reads it to learn if a cancellation may act. */
struct thread_block {
    struct thread_block *self; /* the compiler finds _Thread_local variables below this address */
    int id;
    int cancel_disabled;     /* any value but 0 holds a cancellation back */
    int cancel_asynchronous; /* a cancellation ends any wait, and diverts to cancel_entry */
    void (*cancel_entry)(void);
    int library_locks; /* how many it holds; the checker does not switch threads meanwhile */

    /* A signal handler is put off while the thread holds a library lock or is forking. */
    int forking;
    int resting;        /* but it may interrupt a wait at which the library's data is sound */
    int signal_put_off; /* set by the kernel: make any system call as soon as a handler may run */

    _Bool is_unwatched; /* set by the checker, while plain accesses are to be no steps */
    int basic_blocks;   /* that the program has run, since the hooks last said that it computes */
};

/* Synchronization objects. */

#define OBJECT_ATTACHED 0x80000000u

/* While `state` is OBJECT_ATTACHED, a kernel object holds the true state and every operation must
 * be a system call. At other times the library may change `state` by compare-and-swap.
 *
 *   kind            state                               setting
 *   semaphore       its value                           its greatest value, or 0 for INT_MAX
 *   mutex           its owner's id, or 0                enum mutex_setting
 *   condvar         0                                   (the library's)
 *   rwlock          RWLOCK_WRITER + id, or the readers  enum rwlock_policy
 *   barrier         0                                   how many threads it waits for
 *   event flags     the 31 flags                        0
 *   monitor         its occupant's id, or 0             0
 *   semaphore set   0                                   how many members it has
 *   mailbox         0                                   its capacity
 */
struct sync_object {
    _Alignas(8) uint32_t state;
    uint32_t setting;
    uint32_t taker; /* for reports, kept by the library: the id of the thread that last took it */
    uint32_t site;  /* and the return address of that call */
};

/* For reports: a named semaphore starts a page, and the library keeps this further on in it. */
enum { SEMAPHORE_LABEL_OFFSET = 64, SEMAPHORE_LABEL_SEAL = 0x6e6d6573 };
struct semaphore_label {
    uint32_t seal;
    char name[60];
};

/* How a POSIX object was set up. It is the object's last four bytes, which in a barrier are
 * `site`. The values are unlikely ones, so that memory which nobody has set up shows. */
enum object_mark { MARK_PRIVATE = 0x50726976, MARK_SHARED = 0x53686172 };
enum { MARK_OFFSET = 20, MUTEX_MARK_OFFSET = 28 };

enum mutex_setting {
    MUTEX_DONATES = 1, /* waiters lend the owner their priority */
    MUTEX_ROBUST = 2,  /* when the owner dies, the next to lock it gets it, with EOWNERDEAD */
    MUTEX_QUIET = 4,   /* a release by the wrong thread is an error code only, with no warning */
};                     /* bits from 8 up are the library's */

#define RWLOCK_WRITER 0x40000000u

enum rwlock_policy { RWLOCK_READERS_FIRST, RWLOCK_WRITERS_FIRST, RWLOCK_FAIR };

enum rwlock_mode {
    RWLOCK_READ,
    RWLOCK_WRITE,
    RWLOCK_READ_AGAIN, /* the caller already reads, so it must not queue behind a writer */
};

enum event_flags_option { EVENT_FLAGS_ANY = 0, EVENT_FLAGS_ALL = 1, EVENT_FLAGS_CONSUME = 2 };

enum monitor_discipline {
    MONITOR_SIGNAL_AND_WAIT,
    MONITOR_SIGNAL_AND_CONTINUE,
    MONITOR_SIGNAL_AND_LEAVE,
    MONITOR_BROADCAST, /* signal-and-continue, for every waiter */
};

enum { SEMAPHORE_SET_LIMIT = 64 };

/* A wait needs the member to be at least `threshold`, and takes `amount`, which is no larger.
 * A signal adds `amount`. */
struct semaphore_request {
    int member;
    int threshold;
    int amount;
};

enum { MESSAGE_LIMIT = 128, MAILBOX_LIMIT = 1024, PROCESS_MAILBOX_CAPACITY = 16 };

struct message {
    int sender; /* filled in by the kernel: the pid */
    uint32_t size;
    char data[MESSAGE_LIMIT];
};

enum misuse {
    MISUSE_NOT_HELD,       /* released something that the caller does not hold */
    MISUSE_WAIT_UNLOCKED,  /* waited on a condition variable without its mutex */
    MISUSE_DESTROY_IN_USE, /* destroyed, or set up again, while held or waited on */
    MISUSE_DESTROYED,      /* used after it was destroyed */
    MISUSE_BAD_JOIN,       /* joined a thread that is detached, joined already, or the caller */
    MISUSE_NOT_SHARED,     /* used by two processes, but not marked process-shared */
    MISUSE_UNINITIALIZED,  /* used before it was set up */
    MISUSE_NO_THREAD,      /* ignored the error of a call that was given no thread */
    MISUSE_COUNT
};

/* What a program tells the checker, just before it does it. */

enum access_kind {
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_LOAD, /* this and the next five are atomic */
    ACCESS_STORE,
    ACCESS_UPDATE,
    ACCESS_COMPARE,
    ACCESS_SPIN_LOCK, /* one try */
    ACCESS_SPIN_UNLOCK,
    ACCESS_FENCE,
    ACCESS_ACQUIRE, /* ordering that the library makes by itself, as in pthread_once */
    ACCESS_RELEASE,
    ACCESS_ALLOCATE, /* the block has a new owner */
    ACCESS_FREE,
    ACCESS_LIBRARY, /* taking one of the library's locks: a step that orders nothing */
    ACCESS_COMPUTE, /* a long stretch of work */
    ACCESS_KIND_COUNT
};

/* The orders are memory_order values; the second is for a compare-and-swap that fails. */
#define ACCESS_WITH_ORDER(kind, order, failure_order)                                              \
    ((kind) | ((order)&7) << 8 | ((failure_order)&7) << 16)

/* Added to the above for an instruction of inline assembly, and for any fetch-and-add. */
enum { ACCESS_IN_ASSEMBLY = 1 << 24, ACCESS_FETCHES_AND_ADDS = 1 << 25 };

/* Added when the program's own line is several calls away. */
enum { ACCESS_IN_LIBRARY = 1 << 30 };

/* Added for a proof's sake. */
enum {
    ACCESS_KEEPS_FLOATS = 1 << 26, /* the caller may have values in floating-point registers */
    ACCESS_ONLY_PRINTS = 1 << 27,  /* who gets this lock first changes nothing but the output */
};

/* SYS_access also carries notes on where a program's memory ends. None is a step. Beside each is
 * what it has for an address, a size and an expected value. */
enum note_kind {
    NOTE_NEW_BLOCK = 64, /* a block that holds nothing yet, its size, and its size with its guard */
    NOTE_BLOCK,          /* the same, for one that has contents */
    NOTE_GLOBALS,        /* an array of struct guarded, and its length */
    NOTE_BAD_INDEX,      /* the array's length or 0, the column in the source, and the index */
    NOTE_MAIN_STACK,     /* the stack, its size, and where the library's code starts */
    NOTE_NEXT_STACK,     /* the stack of the thread about to be made, its size, and its argument */
    NOTE_OWN_STACKS,     /* nothing: the program will run on stacks that it has made itself */

    /* Only a proof gets these. */
    NOTE_SEEDED,           /* nothing: the time that the caller may have read was a seed */
    NOTE_PRINTS_MATTER,    /* nothing: the program holds a stream's lock itself */
    NOTE_SHARED_STATE,     /* nothing: the library is about to use data that threads compete for */
    NOTE_UNKNOWN_ASSEMBLY, /* nothing: an instruction comes that has no hook */
    NOTE_DRAWS,            /* nothing: the program gets a number from rand */
    NOTE_DRAWS_FOR_SLEEP,  /* nothing. The result is 1 if the number is needed all the same */
};

/* A variable or a block, and after it a guard: bytes that belong to nothing. */
struct guarded {
    user_address start;
    size_t size, size_with_guard;
};

/* Looking at the system. */

enum file_kind { FILE_CONSOLE, FILE_TERMINAL, FILE_PIPE, FILE_SHARED_MEMORY, FILE_OTHER };

struct file_info {
    enum file_kind kind;
    size_t size;
};

struct system_info {
    int cpus;
    int threads;
    int processes;
    size_t total_pages;
    size_t free_pages;
    size_t kernel_objects; /* blocks in use on the kernel's heap */
};

enum thread_state { THREAD_READY, THREAD_RUNNING, THREAD_BLOCKED, THREAD_DEAD };

struct thread_info {
    int id;
    int pid; /* 0 for a kernel thread */
    int parent;
    int job;
    enum thread_state state;
    int cpu;
    int priority;
    uint64_t cpu_time;
    char name[32];
    char waits_for[48];
};

/* A row is a kernel lock (all of one name together), or a program's object that has waiters. */
struct lock_info {
    char name[48];
    int owner; /* a thread id, or 0 */
    int waiters;
    uint64_t contentions; /* how often a thread had to wait for it */
};

/* A range of the caller's addresses. */
struct region_info {
    user_address start, end;
    int protection; /* PROT_READ and so on */
    int is_shared;
};

struct program_info {
    char name[64];
    size_t size;
};
