/* The atomic instructions of the textbook, on plain integers.
 *
 * Each is one indivisible step for all CPUs, and sequentially consistent. `target` points to any
 * integer or pointer of up to 8 bytes, and each argument is evaluated once.
 */
#pragma once

/* Sets *target to 1 and returns what it held. */
#define baton_test_and_set(target) baton_exchange(target, 1)

/* Sets *target to `value` and returns what it held. */
#define baton_exchange(target, value) __atomic_exchange_n(target, value, __ATOMIC_SEQ_CST)

/* Sets *target to `value` if it holds `expected`. Returns what it held, in either case. */
#define baton_compare_and_swap(target, expected, value)                                            \
    __sync_val_compare_and_swap(target, expected, value)

/* Adds `amount` to *target and returns what it held. */
#define baton_fetch_and_add(target, amount) __atomic_fetch_add(target, amount, __ATOMIC_SEQ_CST)

/* A read and a write that behave as the textbook assumes: all threads see them in one order. */
#define baton_load(target) __atomic_load_n(target, __ATOMIC_SEQ_CST)
#define baton_store(target, value) __atomic_store_n(target, value, __ATOMIC_SEQ_CST)

/* No read or write moves across this, in the compiler or in the CPU. */
static __inline__ void baton_fence(void)
{
    __atomic_thread_fence(__ATOMIC_SEQ_CST);
}

/* Reads before this come before every read and write after it. */
static __inline__ void baton_acquire_fence(void)
{
    __atomic_thread_fence(__ATOMIC_ACQUIRE);
}

/* Reads and writes before this come before every write after it. */
static __inline__ void baton_release_fence(void)
{
    __atomic_thread_fence(__ATOMIC_RELEASE);
}

/* Holds back the compiler only: the CPU may still let a read pass an earlier write. */
static __inline__ void baton_compiler_fence(void)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
}

/* Belongs in every busy-waiting loop. An emulator may run no other CPU until it meets this. */
static __inline__ void baton_pause(void)
{
    __asm__ __volatile__("pause" ::: "memory");
}
