/* What the compiler calls in code built with -fsanitize=thread: each access becomes a step. */
#include "check/cpus/boundary.h"
#include "check/cpus/cpu_log.h"
#include "check/cpus/steps.h"
#include "sched/thread.h"
#include <string.h>

#define HOOK __builtin_frame_address(0)

static inline bool is_own_wait(uintptr_t address)
{
    return address - (uintptr_t)&thread_current()->wait < offsetof(struct wait, timer);
}

/* Returns when it is this access's turn. Nothing else runs until the next hook. */
static inline void before(enum action_kind kind, const volatile void *address, size_t size,
                          const struct call_frame *hook)
{
    if (steps_suspended > 0)
        return;
    bool is_tests = is_test_variable((uintptr_t)address);
    step_at(site_of(hook), is_tests || is_own_wait((uintptr_t)address));
    if (kind == ACTION_WRITE)
        steps_note_write();
    if (is_tests || is_test_code(hook->return_address) || is_on_a_stack((uintptr_t)address))
        cpu_log_add_access(kind, (uintptr_t)address, size, hook);
}

#define BEFORE_READ(address, size) before(ACTION_READ, address, size, HOOK)
#define BEFORE_WRITE(address, size) before(ACTION_WRITE, address, size, HOOK)
#include "common/plain_hooks.h"

/* A failed test-and-set changes nothing, and must not make its loop look busy. */
static void after_update(bool changed)
{
    if (changed && steps_suspended == 0)
        steps_note_write();
}

/* The memory orders that the compiler passes last are left out: all count as the strongest. */
#define UPDATE_HOOK(bits, name, builtin)                                                           \
    uint##bits##_t __tsan_atomic##bits##_##name(uint##bits##_t *place, uint##bits##_t value)       \
    {                                                                                              \
        before(ACTION_UPDATE, place, sizeof value, HOOK);                                          \
        uint##bits##_t old = builtin(place, value, __ATOMIC_SEQ_CST);                              \
        after_update(*place != old);                                                               \
        return old;                                                                                \
    }

#define COMPARE_HOOK(bits, strength)                                                               \
    bool __tsan_atomic##bits##_compare_exchange_##strength(                                        \
        uint##bits##_t *place, uint##bits##_t *expected, uint##bits##_t value)                     \
    {                                                                                              \
        uint##bits##_t wanted = *expected;                                                         \
        *expected = compare_and_swap##bits(place, wanted, value, HOOK);                            \
        return *expected == wanted;                                                                \
    }

#define ATOMIC_HOOKS(bits)                                                                         \
    uint##bits##_t __tsan_atomic##bits##_load(const uint##bits##_t *place)                         \
    {                                                                                              \
        before(ACTION_READ, place, sizeof *place, HOOK);                                           \
        return __atomic_load_n(place, __ATOMIC_SEQ_CST);                                           \
    }                                                                                              \
    void __tsan_atomic##bits##_store(uint##bits##_t *place, uint##bits##_t value)                  \
    {                                                                                              \
        before(ACTION_WRITE, place, sizeof value, HOOK);                                           \
        __atomic_store_n(place, value, __ATOMIC_RELEASE);                                          \
    }                                                                                              \
    static uint##bits##_t compare_and_swap##bits(uint##bits##_t *place, uint##bits##_t expected,   \
                                                 uint##bits##_t value, const void *hook)           \
    {                                                                                              \
        before(ACTION_UPDATE, place, sizeof value, hook);                                          \
        uint##bits##_t old = __sync_val_compare_and_swap(place, expected, value);                  \
        after_update(*place != old);                                                               \
        return old;                                                                                \
    }                                                                                              \
    uint##bits##_t __tsan_atomic##bits##_compare_exchange_val(                                     \
        uint##bits##_t *place, uint##bits##_t expected, uint##bits##_t value)                      \
    {                                                                                              \
        return compare_and_swap##bits(place, expected, value, HOOK);                               \
    }                                                                                              \
    COMPARE_HOOK(bits, strong)                                                                     \
    COMPARE_HOOK(bits, weak)                                                                       \
    UPDATE_HOOK(bits, exchange, __atomic_exchange_n)                                               \
    UPDATE_HOOK(bits, fetch_add, __atomic_fetch_add)                                               \
    UPDATE_HOOK(bits, fetch_sub, __atomic_fetch_sub)                                               \
    UPDATE_HOOK(bits, fetch_and, __atomic_fetch_and)                                               \
    UPDATE_HOOK(bits, fetch_or, __atomic_fetch_or)                                                 \
    UPDATE_HOOK(bits, fetch_xor, __atomic_fetch_xor)                                               \
    UPDATE_HOOK(bits, fetch_nand, __atomic_fetch_nand)

ATOMIC_HOOKS(8)
ATOMIC_HOOKS(16)
ATOMIC_HOOKS(32)
ATOMIC_HOOKS(64)

/* One CPU runs at a time, so there is nothing to order. */
void __tsan_atomic_thread_fence(void)
{
}

void __tsan_atomic_signal_fence(void)
{
}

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
