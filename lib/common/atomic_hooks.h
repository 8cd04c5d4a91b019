/* Defines the functions that `-fsanitize=thread` calls in place of an atomic operation.
 *
 * The file that includes this first defines:
 *
 *   BEFORE_ATOMIC(kind, order, failure_order, place, expected)
 *       Waits for the caller's turn. `kind` is an enum access_kind, with any of its flags.
 *   BEFORE_FENCE(order)
 *   REPLACE(place, old, value)
 *       Indivisibly stores `value` if the place still holds `old`, and tells whether it did.
 */
#pragma once

#include "common/abi.h"

#define UPDATE_HOOK(bits, word, name, traits, result)                                              \
    word __tsan_atomic##bits##_##name(volatile word *place, word value, int order)                 \
    {                                                                                              \
        word old;                                                                                  \
        BEFORE_ATOMIC(ACCESS_UPDATE | (traits), order, 0, place, 0);                               \
        do                                                                                         \
            old = *place;                                                                          \
        while (!REPLACE(place, old, (word)(result)));                                              \
        return old;                                                                                \
    }

/* Leaves in `old` what the place held. */
#define COMPARE_AND_SWAP(wanted)                                                                   \
    BEFORE_ATOMIC(ACCESS_COMPARE, order, failure_order, place, wanted);                            \
    do                                                                                             \
        old = *place;                                                                              \
    while (old == (wanted) && !REPLACE(place, old, value))

/* The weak form never fails for no reason. */
#define COMPARE_HOOK(bits, word, strength)                                                         \
    int __tsan_atomic##bits##_compare_exchange_##strength(                                         \
        volatile word *place, word *expected, word value, int order, int failure_order)            \
    {                                                                                              \
        word old, wanted = *expected;                                                              \
        COMPARE_AND_SWAP(wanted);                                                                  \
        if (old != wanted)                                                                         \
            *expected = old;                                                                       \
        return old == wanted;                                                                      \
    }

#define ATOMIC_HOOKS(bits, word)                                                                   \
    word __tsan_atomic##bits##_load(const volatile word *place, int order)                         \
    {                                                                                              \
        BEFORE_ATOMIC(ACCESS_LOAD, order, 0, place, 0);                                            \
        return *place;                                                                             \
    }                                                                                              \
    void __tsan_atomic##bits##_store(volatile word *place, word value, int order)                  \
    {                                                                                              \
        BEFORE_ATOMIC(ACCESS_STORE, order, 0, place, 0);                                           \
        *place = value;                                                                            \
    }                                                                                              \
    word __tsan_atomic##bits##_compare_exchange_val(volatile word *place, word expected,           \
                                                    word value, int order, int failure_order)      \
    {                                                                                              \
        word old;                                                                                  \
        COMPARE_AND_SWAP(expected);                                                                \
        return old;                                                                                \
    }                                                                                              \
    COMPARE_HOOK(bits, word, strong)                                                               \
    COMPARE_HOOK(bits, word, weak)                                                                 \
    UPDATE_HOOK(bits, word, exchange, 0, value)                                                    \
    UPDATE_HOOK(bits, word, fetch_add, ACCESS_FETCHES_AND_ADDS, old + value)                       \
    UPDATE_HOOK(bits, word, fetch_sub, ACCESS_FETCHES_AND_ADDS, old - value)                       \
    UPDATE_HOOK(bits, word, fetch_and, 0, old &value)                                              \
    UPDATE_HOOK(bits, word, fetch_or, 0, old | value)                                              \
    UPDATE_HOOK(bits, word, fetch_xor, 0, old ^ value)                                             \
    UPDATE_HOOK(bits, word, fetch_nand, 0, ~(old & value))

ATOMIC_HOOKS(8, uint8_t)
ATOMIC_HOOKS(16, uint16_t)
ATOMIC_HOOKS(32, uint32_t)
ATOMIC_HOOKS(64, uint64_t)

void __tsan_atomic_thread_fence(int order)
{
    BEFORE_FENCE(order);
}

void __tsan_atomic_signal_fence(int order)
{
    (void)order;
}
