/* The hardware's indivisible operations, on any integer or pointer. All else is built on them.
 *
 * x86 may let a load pass an earlier store to another address, and reorders nothing else. The
 * operations that both read and write, and memory_fence, forbid even that.
 */
#pragma once

#include <stdbool.h>

/* Plain moves, which the compiler may neither split, repeat nor move other accesses across. */
#define atomic_load(place) __atomic_load_n(place, __ATOMIC_ACQUIRE)
#define atomic_store(place, value) __atomic_store_n(place, value, __ATOMIC_RELEASE)

/* `xchg`. These three return the old value. */
#define atomic_exchange(place, value) __atomic_exchange_n(place, value, __ATOMIC_SEQ_CST)
#define atomic_test_and_set(place) atomic_exchange(place, true)

/* `lock xadd` */
#define atomic_fetch_and_add(place, amount) __atomic_fetch_add(place, amount, __ATOMIC_SEQ_CST)

/* `lock cmpxchg`: stores `value`, and is true, only if the place held `expected`. */
#define atomic_compare_and_swap(place, expected, value)                                            \
    __sync_bool_compare_and_swap(place, expected, value)

#define memory_fence() __atomic_thread_fence(__ATOMIC_SEQ_CST)
