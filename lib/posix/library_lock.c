/* The lock for the library's own data, and the gate that keeps that data sound across a fork.
 *
 * A thread passes the gate before its first lock and leaves after its last. A fork closes the gate
 * and waits for it to empty. A lock that is held even then belongs to a thread that rests at a
 * point where the data is sound, so in the child whoever wants that lock simply takes it.
 */
#include "posix/thread.h"
#include "posix/watch.h"

#include <limits.h>

/* A lock's word is its owner's handle, with this bit if another thread may be asleep on it. */
#define CONTENDED 0x80000000u

/* The gate counts the threads that are inside, and has this bit while a fork is under way. */
#define CLOSED 0x80000000u

static uint32_t gate;

static bool swap_if(uint32_t *word, uint32_t expected, uint32_t value)
{
    return __sync_bool_compare_and_swap(word, expected, value);
}

static void add_to_open_gate(uint32_t amount)
{
    for (;;) {
        uint32_t seen = __atomic_load_n(&gate, __ATOMIC_RELAXED);
        if (seen & CLOSED)
            system_call(SYS_address_wait, &gate, seen, DEADLINE_NEVER);
        else if (swap_if(&gate, seen, seen + amount))
            return;
    }
}

static void leave_gate(void)
{
    if (__atomic_sub_fetch(&gate, 1, __ATOMIC_RELEASE) == CLOSED)
        system_call(SYS_address_wake, &gate, INT_MAX);
}

void __baton_locks_rest(void)
{
    if (this_thread()->locks_held > 0) {
        leave_gate();
        this_thread()->block.resting = true;
    }
}

void __baton_locks_resume(void)
{
    this_thread()->block.resting = false;
    if (this_thread()->locks_held > 0)
        add_to_open_gate(1);
}

void __baton_locks_before_fork(void)
{
    this_thread()->block.forking = true;
    __baton_cancel_hold();
    __baton_locks_rest();
    add_to_open_gate(CLOSED);
    for (uint32_t seen; (seen = __atomic_load_n(&gate, __ATOMIC_ACQUIRE)) != CLOSED;)
        system_call(SYS_address_wait, &gate, seen, DEADLINE_NEVER);
}

void __baton_locks_after_fork(void)
{
    __atomic_store_n(&gate, 0, __ATOMIC_RELEASE);
    system_call(SYS_address_wake, &gate, INT_MAX);
    __baton_locks_resume();
    this_thread()->block.forking = false;
    __baton_cancel_allow();
}

static void sleep_on(struct library_lock *lock, uint32_t seen)
{
    if (!swap_if(&lock->word, seen, seen | CONTENDED))
        return;
    __baton_locks_rest();
    system_call(SYS_address_wait, &lock->word, seen | CONTENDED, DEADLINE_NEVER);
    __baton_locks_resume();
}

bool __baton_lock_lend(struct library_lock *lock, bool wait)
{
    uint32_t mine = (uint32_t)this_thread()->handle;
    for (;;) {
        uint32_t seen = __atomic_load_n(&lock->word, __ATOMIC_RELAXED);
        uint32_t owner = seen & ~CONTENDED;
        if (owner == 0 || __baton_left_behind(owner)) {
            if (swap_if(&lock->word, seen, mine)) {
                lock->relocks = 0;
                return true;
            }
        } else if (owner == (mine & ~CONTENDED)) {
            lock->relocks++;
            return true;
        } else if (wait) {
            sleep_on(lock, seen);
            mine |= CONTENDED; /* a release wakes one sleeper, which must wake the next */
        } else {
            return false;
        }
    }
}

void __baton_lock_take_back(struct library_lock *lock)
{
    if (lock->relocks > 0)
        lock->relocks--;
    else if (__atomic_exchange_n(&lock->word, 0, __ATOMIC_RELEASE) & CONTENDED)
        system_call(SYS_address_wake, &lock->word, 1);
}

static void begin_work(struct library_lock *lock)
{
    struct thread *self = this_thread();
    if (self->locks_held++ == 0) {
        watch_begin_indivisible(lock->unseen ? NULL : lock, lock->only_prints);
        __baton_cancel_hold();
        add_to_open_gate(1);
        self->outer_lock = lock;
    }
}

static void end_work(void)
{
    if (--this_thread()->locks_held == 0) {
        leave_gate();
        watch_end_indivisible();
        __baton_cancel_allow();
    }
}

void __baton_lock_acquire(struct library_lock *lock)
{
    begin_work(lock);
    __baton_lock_lend(lock, true);
}

bool __baton_lock_try(struct library_lock *lock)
{
    begin_work(lock);
    if (__baton_lock_lend(lock, false))
        return true;
    end_work();
    return false;
}

void __baton_lock_release(struct library_lock *lock)
{
    __baton_lock_take_back(lock);
    end_work();
}
