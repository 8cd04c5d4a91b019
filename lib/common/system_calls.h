/* The table of system calls: one row gives a call its number, handler, contract and description.
 *
 * Define SYSTEM_CALL(name, parameters) before including this file. A call returns a value of zero
 * or more, or a negated errno. A call with a deadline returns -ETIMEDOUT once it has passed, so
 * DEADLINE_NOW makes it a "try". Calls marked [cancel] return -ECANCELED to a cancelled thread,
 * having done nothing. A wait that a signal handler interrupts is started again afterwards, unless
 * the call is one that kernel/unix/signals/restart.c lets fail with -EINTR. The structures and
 * constants are in abi.h.
 *
 * A call that another thread could notice is a step for the checker, and its row is a STEP_CALL.
 * The second line of such a row is for kernel/debug/call_table.c, and everyone else sees only the
 * first. It has the words that a report uses, its traits (call_table.h), and perhaps one of:
 *
 *   TRACED(KIND)   a trace records it as an operation on an object of that kind
 *   NAMED(words)   the words to use instead, once the call has named its thing (base/use.h)
 */
#ifndef STEP_CALL
#define STEP_CALL(name, parameters, ...) SYSTEM_CALL(name, parameters)
#endif

// clang-format off

/* Processes. A program's name may have any folder before it, which is ignored. */
/* The checker also reads a second argument, which lab_complete sets to EXIT_TEST_COMPLETE. */
STEP_CALL(exit, (int status),
          "exits", CALL_ADVANCES)
STEP_CALL(fork, (void),
          "forks", CALL_ADVANCES)
STEP_CALL(exec, (user_address name, user_address argv, user_address environment),
          "starts another program", CALL_ADVANCES)
/* [cancel] As waitpid, with Linux's encoding of the status. */
STEP_CALL(wait, (int pid, user_address status, int options),
          "waits for a child", 0)
SYSTEM_CALL(getpid, (void))
SYSTEM_CALL(getppid, (void))
/* Moves the caller, which must have one thread, to a job. Job 0 is a new one, numbered by the
 * caller's pid, and so is a job that has no members left. Only in the shell's own job. */
SYSTEM_CALL(job_enter, (int job))
/* Names the job that Ctrl-C ends and that may read the terminal; 0 is the shell's own. */
SYSTEM_CALL(job_foreground, (int job))
SYSTEM_CALL(poweroff, (void))

/* Descriptors. 0, 1 and 2 start as the console. There, a write of up to 64 KiB is never split. */
STEP_CALL(read, (int descriptor, user_address buffer, size_t size),
          "reads from a descriptor", CALL_ADVANCES, NAMED("reads from %s")) /* [cancel] */
STEP_CALL(write, (int descriptor, user_address buffer, size_t size),
          "writes to a descriptor", CALL_ADVANCES, NAMED("writes to %s")) /* [cancel] */
STEP_CALL(close, (int descriptor),
          "closes a descriptor", CALL_ADVANCES, NAMED("closes %s"))
SYSTEM_CALL(pipe, (user_address descriptors))
/* As dup2; a target of -1 takes the lowest free descriptor. */
SYSTEM_CALL(dup, (int descriptor, int target))
/* Fills a struct file_info. */
SYSTEM_CALL(file_info, (int descriptor, user_address info))
/* While raw, the terminal neither echoes nor edits, and Ctrl-C and Ctrl-D are plain bytes. */
SYSTEM_CALL(terminal_raw, (int raw))

/* Memory. Flags have Linux's values. MAP_STACK memory is filled on first use, and a fault just
 * below it is a stack overflow. Every mapping has unmapped pages on both sides. */
SYSTEM_CALL(mmap, (size_t size, int protection, int flags, int descriptor, size_t offset))
SYSTEM_CALL(object_is_shared, (user_address object)) /* 1 if a fork would share its memory */
SYSTEM_CALL(munmap, (user_address start, size_t size))
STEP_CALL(shm_open, (user_address name, int flags),
          "opens shared memory", 0)
STEP_CALL(shm_unlink, (user_address name),
          "unlinks shared memory", 0)
SYSTEM_CALL(ftruncate, (int descriptor, size_t size))

/* Threads. An id is never reused, and a first thread's id is its process's pid. */
STEP_CALL(thread_create, (user_address start),
          "creates a thread", CALL_ADVANCES) /* a struct thread_start; returns the id */
SYSTEM_CALL(thread_exit, (void)) /* the last one out ends the process with 0 */
/* [cancel] Returns 0 once no thread of this process has that id; its stack is then unused. */
STEP_CALL(thread_join, (int id, uint64_t deadline),
          "joins a thread", 0)
SYSTEM_CALL(thread_id, (void))
/* Points the FS segment at the caller's struct thread_block. */
SYSTEM_CALL(thread_set_block, (user_address block))
/* What reports call a thread of this process from now on; and the name back, as 32 bytes. */
SYSTEM_CALL(thread_set_name, (int id, user_address name))
SYSTEM_CALL(thread_get_name, (int id, user_address buffer))
STEP_CALL(thread_cancel, (int id),
          "cancels a thread", 0)
/* These two take a struct thread_schedule. Id 0 is the caller; others must be of its job. */
SYSTEM_CALL(thread_get_schedule, (int id, user_address schedule))
SYSTEM_CALL(thread_set_schedule, (int id, user_address schedule))
STEP_CALL(yield, (void),
          "yields", CALL_HIDDEN)
/* [cancel] Returns 0 at the time given, which is a deadline or else a delay. With -EINTR it
 * stores the nanoseconds that are left, unless `left` is null. */
STEP_CALL(sleep, (uint64_t time, int is_delay, user_address left),
          "sleeps", 0)
SYSTEM_CALL(clock, (int clock)) /* nanoseconds of an enum clock_name */

/* Synchronization. Each object is a struct sync_object. */

/* Call before setting up or destroying an object whose state is OBJECT_ATTACHED. Refuses with
 * -EBUSY, and warns, if threads wait on it; otherwise writes its state back and lets go of it. */
STEP_CALL(object_detach, (user_address object),
          "sets up or destroys %s", CALL_OBJECT | CALL_HIDDEN)
STEP_CALL(semaphore_wait, (user_address semaphore, uint64_t deadline),
          "waits on %s", CALL_LOCKS, TRACED(SEMAPHORE)) /* [cancel] */
STEP_CALL(semaphore_signal, (user_address semaphore),
          "signals %s", CALL_UNLOCKS, TRACED(SEMAPHORE)) /* or -EOVERFLOW */
STEP_CALL(semaphore_value, (user_address semaphore, user_address value),
          "looks at %s", CALL_WAITS) /* an int; may be < 0 */
/* -EOWNERDEAD from a robust mutex means that the caller now holds it. */
STEP_CALL(mutex_acquire, (user_address mutex, uint64_t deadline),
          "locks %s", CALL_LOCKS, TRACED(MUTEX))
STEP_CALL(mutex_release, (user_address mutex),
          "unlocks %s", CALL_UNLOCKS, TRACED(MUTEX)) /* -EPERM, and a warning, if not the owner */
/* [cancel] Holds the mutex again whatever it returns, unless that is -EPERM or -EINTR. */
STEP_CALL(condvar_wait, (user_address condvar, user_address mutex, uint64_t deadline),
          "waits on %s", CALL_WAITS, TRACED(CONDVAR))
STEP_CALL(condvar_signal, (user_address condvar, int broadcast),
          "signals %s", CALL_SIGNALS, TRACED(CONDVAR))
STEP_CALL(rwlock_acquire, (user_address rwlock, int mode, uint64_t deadline),
          "locks %s", CALL_LOCKS, TRACED(RWLOCK)) /* or -EDEADLK */
STEP_CALL(rwlock_release, (user_address rwlock),
          "unlocks %s", CALL_UNLOCKS, TRACED(RWLOCK)) /* or -EPERM */
/* Returns 1 to the last to arrive, else 0. */
STEP_CALL(barrier_wait, (user_address barrier),
          "arrives at %s", CALL_WAITS | CALL_SIGNALS, TRACED(BARRIER))
/* [cancel] Returns the wanted flags that were set. Options are enum event_flags_option. */
STEP_CALL(flags_wait, (user_address flags, unsigned wanted, int options, uint64_t deadline),
          "waits on %s", CALL_WAITS, TRACED(EVENT_FLAGS))
STEP_CALL(flags_change, (user_address flags, unsigned set, unsigned clear),
          "changes %s", CALL_WAITS | CALL_SIGNALS, TRACED(EVENT_FLAGS)) /* the old flags */
STEP_CALL(flags_set_at, (user_address flags, unsigned set, uint64_t time),
          "sets a timer for %s", CALL_SIGNALS, TRACED(EVENT_FLAGS)) /* one timer each */
/* A monitor call by a thread that is not inside gives -EPERM; entering twice gives -EDEADLK. */
STEP_CALL(monitor_enter, (user_address monitor),
          "enters %s", CALL_LOCKS, TRACED(MONITOR))
STEP_CALL(monitor_leave, (user_address monitor),
          "leaves %s", CALL_UNLOCKS, TRACED(MONITOR))
/* A condition is any address at a fixed distance from its monitor. The lowest rank wakes first. */
STEP_CALL(monitor_wait, (user_address monitor, user_address condition, int rank),
          "waits inside %s", CALL_WAITS | CALL_SIGNALS, TRACED(MONITOR))
STEP_CALL(monitor_signal, (user_address monitor, user_address condition, int how),
          "signals inside %s", CALL_WAITS | CALL_SIGNALS, TRACED(MONITOR))
/* Gives every member of a semaphore set its value, from an array of int. */
STEP_CALL(set_fill, (user_address set, user_address values),
          "fills %s", CALL_SIGNALS | CALL_HIDDEN)
/* [cancel] These two take an array of struct semaphore_request, each member at most once. */
STEP_CALL(set_wait, (user_address set, user_address requests, int count, uint64_t deadline),
          "waits on %s", CALL_WAITS | CALL_ADVANCES, TRACED(SEMAPHORE_SET))
STEP_CALL(set_signal, (user_address set, user_address requests, int count),
          "signals %s", CALL_SIGNALS | CALL_ADVANCES, TRACED(SEMAPHORE_SET))
STEP_CALL(set_value, (user_address set, int member),
          "looks at %s", CALL_WAITS)
/* [cancel] These two take a struct message. With a null mailbox, a message goes to the mailbox
 * of process `pid` (-ESRCH if it ends first), and comes from the caller's own. */
STEP_CALL(mailbox_send, (user_address mailbox, int pid, user_address message, uint64_t deadline),
          "sends to %s", CALL_WAITS | CALL_SIGNALS | CALL_ADVANCES, TRACED(MAILBOX))
STEP_CALL(mailbox_receive, (user_address mailbox, user_address message, uint64_t deadline),
          "receives from %s", CALL_WAITS | CALL_SIGNALS | CALL_ADVANCES, TRACED(MAILBOX))
/* Sleeps if the 32-bit word still holds `expected`, else returns -EAGAIN. */
STEP_CALL(address_wait, (user_address word, unsigned expected, uint64_t deadline),
          "waits for others", CALL_HIDDEN)
SYSTEM_CALL(address_wake, (user_address word, int count)) /* returns how many it woke */

/* Looking at the system. The lists fill at most `capacity` rows and return how many they filled. */
SYSTEM_CALL(system_info, (user_address info))                 /* struct system_info */
SYSTEM_CALL(list_threads, (user_address rows, int capacity))  /* struct thread_info */
SYSTEM_CALL(list_locks, (user_address rows, int capacity))    /* struct lock_info */
SYSTEM_CALL(list_programs, (user_address rows, int capacity)) /* struct program_info */
SYSTEM_CALL(list_regions, (user_address rows, int capacity))  /* struct region_info */
/* Tells of a misuse (enum misuse) that the library saw by itself: a warning under `run`. */
SYSTEM_CALL(misuse, (int misuse, user_address object))
/* Reports a failed assertion or broken rule, with a backtrace, and ends the caller as by SIGABRT.
 * With `whole_job`, every other process of the job ends in the same way. */
SYSTEM_CALL(fail, (user_address text, int whole_job))
/* Under the checker, waits for the caller's turn to make an access (ACCESS_WITH_ORDER). */
SYSTEM_CALL(access, (int access, user_address address, size_t size, uint64_t expected))

/* The calls that kernel/unix serves. */
#include "common/unix/file_calls.h"
#include "common/unix/ipc_calls.h"
#include "common/unix/signal_calls.h"
