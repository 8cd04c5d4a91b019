/* What `-fsanitize=thread` makes a program call in place of each atomic operation. Nobody else
 * moves between a thread's turn and its next hook, so plain code here is indivisible. */
#include "posix/internal.h"

typedef uint8_t word8;
typedef uint16_t word16;
typedef uint32_t word32;
typedef uint64_t word64;
typedef unsigned __int128 word128;

#define AWAIT_TURN(kind, order, failure_order, place, expected)                                    \
    system_call(SYS_access, ACCESS_WITH_ORDER(kind, order, failure_order), place, sizeof *(place), \
                expected)

#define UPDATE_HOOK(bits, name, result)                                                            \
    word##bits __tsan_atomic##bits##_##name(volatile word##bits *place, word##bits value,          \
                                            int order)                                             \
    {                                                                                              \
        AWAIT_TURN(ACCESS_UPDATE, order, 0, place, 0);                                             \
        word##bits old = *place;                                                                   \
        *place = (result);                                                                         \
        return old;                                                                                \
    }

/* The weak form never fails for no reason. */
#define COMPARE_HOOK(bits, strength)                                                               \
    int __tsan_atomic##bits##_compare_exchange_##strength(volatile word##bits *place,              \
                                                          word##bits *expected, word##bits value,  \
                                                          int order, int failure_order)            \
    {                                                                                              \
        word##bits wanted = *expected;                                                             \
        AWAIT_TURN(ACCESS_COMPARE, order, failure_order, place, wanted);                           \
        bool equal = *place == wanted;                                                             \
        if (equal)                                                                                 \
            *place = value;                                                                        \
        else                                                                                       \
            *expected = *place;                                                                    \
        return equal;                                                                              \
    }

#define ATOMIC_HOOKS(bits)                                                                         \
    word##bits __tsan_atomic##bits##_load(const volatile word##bits *place, int order)             \
    {                                                                                              \
        AWAIT_TURN(ACCESS_LOAD, order, 0, place, 0);                                               \
        return *place;                                                                             \
    }                                                                                              \
    void __tsan_atomic##bits##_store(volatile word##bits *place, word##bits value, int order)      \
    {                                                                                              \
        AWAIT_TURN(ACCESS_STORE, order, 0, place, 0);                                              \
        *place = value;                                                                            \
    }                                                                                              \
    word##bits __tsan_atomic##bits##_compare_exchange_val(volatile word##bits *place,              \
                                                          word##bits expected, word##bits value,   \
                                                          int order, int failure_order)            \
    {                                                                                              \
        AWAIT_TURN(ACCESS_COMPARE, order, failure_order, place, expected);                         \
        word##bits old = *place;                                                                   \
        if (old == expected)                                                                       \
            *place = value;                                                                        \
        return old;                                                                                \
    }                                                                                              \
    COMPARE_HOOK(bits, strong)                                                                     \
    COMPARE_HOOK(bits, weak)                                                                       \
    UPDATE_HOOK(bits, exchange, value)                                                             \
    UPDATE_HOOK(bits, fetch_add, old + value)                                                      \
    UPDATE_HOOK(bits, fetch_sub, old - value)                                                      \
    UPDATE_HOOK(bits, fetch_and, old &value)                                                       \
    UPDATE_HOOK(bits, fetch_or, old | value)                                                       \
    UPDATE_HOOK(bits, fetch_xor, old ^ value)                                                      \
    UPDATE_HOOK(bits, fetch_nand, ~(old & value))

ATOMIC_HOOKS(8)
ATOMIC_HOOKS(16)
ATOMIC_HOOKS(32)
ATOMIC_HOOKS(64)
ATOMIC_HOOKS(128)

void __tsan_atomic_thread_fence(int order)
{
    system_call(SYS_access, ACCESS_WITH_ORDER(ACCESS_FENCE, order, 0));
}

void __tsan_atomic_signal_fence(int order)
{
    (void)order;
}
