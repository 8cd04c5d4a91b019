/* What the compiler calls in code built with -fsanitize=thread: each access becomes a step. */
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/guards.h"
#include "check/cpus/steps.h"
#include "common/abi.h"
#include "debug/lock_order.h"
#include "sched/thread.h"
#include <string.h>

#define HOOK __builtin_frame_address(0)

static inline bool is_own_wait(uintptr_t address)
{
    return address - (uintptr_t)&thread_current()->wait < offsetof(struct wait, timer);
}

/* Made by the submission, or by a function that it calls. */
static inline bool is_submissions_access_to_a_thread(uintptr_t address,
                                                     const struct call_frame *hook)
{
    return (is_submitted_code(hook->return_address) ||
            is_submitted_code(hook->caller->return_address)) &&
           cpu_log_field_at(address).name != NULL;
}

static bool submission_holds_a_lock(void)
{
    const struct held_locks *held = spinlocks_of(this_cpu());
    for (int i = 0; i < held->count; i++) {
        if (is_submitted_code(held->locks[i].site))
            return true;
    }
    return false;
}

/* Returns when it is this access's turn. Nothing else runs until the next hook. */
static inline void before(enum action_kind kind, const volatile void *address, size_t size,
                          const struct call_frame *hook)
{
    if (steps_suspended > 0)
        return;
    bool is_tests = is_test_variable((uintptr_t)address);
    bool is_threads = is_submissions_access_to_a_thread((uintptr_t)address, hook);
    step_at(site_of(hook), is_tests || is_own_wait((uintptr_t)address));
    if (is_threads && !submission_holds_a_lock())
        steps_note_unguarded();
    if (kind == ACTION_WRITE)
        steps_note_write();
    else if (kind == ACTION_UPDATE)
        steps_note_try();
    if (guard_count > 0)
        guards_check((uintptr_t)address, kind != ACTION_READ);
    if (is_tests)
        steps_note_variable((uintptr_t)address, kind != ACTION_READ);
    if (is_tests || is_test_code(hook->return_address) || is_on_a_stack((uintptr_t)address) ||
        (kind == ACTION_WRITE && is_threads))
        cpu_log_add_access(kind, (uintptr_t)address, size, hook);
}

#define BEFORE_READ(address, size) before(ACTION_READ, address, size, HOOK)
#define BEFORE_WRITE(address, size) before(ACTION_WRITE, address, size, HOOK)
#include "common/plain_hooks.h"

static inline enum action_kind action_of(enum access_kind kind)
{
    return kind == ACCESS_LOAD ? ACTION_READ : kind == ACCESS_STORE ? ACTION_WRITE : ACTION_UPDATE;
}

/* A failed test-and-set changes nothing, and must not make its loop look busy. */
static bool after_update(bool changed)
{
    if (changed && steps_suspended == 0)
        steps_note_update();
    return true;
}

/* One CPU runs at a time, so there is nothing to order. While the machine boots they all run, so
 * an update must still be a real one. */
#define BEFORE_ATOMIC(kind, order, failure_order, place, expected)                                 \
    ((void)(order), (void)(failure_order), before(action_of(kind), place, sizeof *(place), HOOK))
#define BEFORE_FENCE(order) (void)(order)
#define REPLACE(place, old, value)                                                                 \
    (__sync_bool_compare_and_swap(place, old, value) && after_update((old) != (value)))
#include "common/atomic_hooks.h"

void __tsan_init(void)
{
}

/* Newer versions of Clang call these for a copy of a struct. */
void *__tsan_memmove(void *to, const void *from, size_t size)
{
    before(ACTION_WRITE, to, size, HOOK);
    return memmove(to, from, size);
}

void *__tsan_memcpy(void *to, const void *from, size_t size)
    __attribute__((alias("__tsan_memmove")));

void *__tsan_memset(void *to, int byte, size_t size)
{
    before(ACTION_WRITE, to, size, HOOK);
    return memset(to, byte, size);
}
