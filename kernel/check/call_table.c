/* The system calls that are steps. */
#include "check/calls.h"

enum {
    LOCKS = CALL_OBJECT | CALL_ACQUIRES | CALL_TAKES,
    UNLOCKS = CALL_OBJECT | CALL_RELEASES | CALL_DROPS,
    WAITS = CALL_OBJECT | CALL_ACQUIRES,
    SIGNALS = CALL_OBJECT | CALL_RELEASES,
};

static const struct call calls[SYSTEM_CALL_COUNT] = {
    [SYS_exit] = {"exits", CALL_ADVANCES},
    [SYS_fork] = {"forks", CALL_ADVANCES},
    [SYS_exec] = {"starts another program", CALL_ADVANCES},
    [SYS_wait] = {"waits for a child", 0},
    [SYS_kill] = {"sends a signal", 0},
    [SYS_read] = {"reads from a descriptor", CALL_ADVANCES},
    [SYS_write] = {"writes to a descriptor", CALL_ADVANCES},
    [SYS_close] = {"closes a descriptor", CALL_ADVANCES},
    [SYS_shm_open] = {"opens shared memory", 0},
    [SYS_shm_unlink] = {"unlinks shared memory", 0},
    [SYS_thread_create] = {"creates a thread", CALL_ADVANCES},
    [SYS_thread_join] = {"joins a thread", 0},
    [SYS_thread_cancel] = {"cancels a thread", 0},
    [SYS_yield] = {"yields", CALL_HIDDEN},
    [SYS_sleep] = {"sleeps", 0},
    [SYS_object_detach] = {"sets up or destroys %s", CALL_OBJECT | CALL_HIDDEN},
    [SYS_semaphore_wait] = {"waits on %s", LOCKS},
    [SYS_semaphore_signal] = {"signals %s", UNLOCKS},
    [SYS_semaphore_value] = {"looks at %s", WAITS},
    [SYS_mutex_acquire] = {"locks %s", LOCKS},
    [SYS_mutex_release] = {"unlocks %s", UNLOCKS},
    [SYS_condvar_wait] = {"waits on %s", WAITS},
    [SYS_condvar_signal] = {"signals %s", SIGNALS},
    [SYS_rwlock_acquire] = {"locks %s", LOCKS},
    [SYS_rwlock_release] = {"unlocks %s", UNLOCKS},
    [SYS_barrier_wait] = {"arrives at %s", WAITS | SIGNALS},
    [SYS_flags_wait] = {"waits on %s", WAITS},
    [SYS_flags_change] = {"changes %s", WAITS | SIGNALS},
    [SYS_flags_set_at] = {"sets a timer for %s", SIGNALS},
    [SYS_monitor_enter] = {"enters %s", LOCKS},
    [SYS_monitor_leave] = {"leaves %s", UNLOCKS},
    [SYS_monitor_wait] = {"waits inside %s", WAITS | SIGNALS},
    [SYS_monitor_signal] = {"signals inside %s", WAITS | SIGNALS},
    [SYS_set_fill] = {"fills %s", SIGNALS | CALL_HIDDEN},
    [SYS_set_wait] = {"waits on %s", WAITS | CALL_ADVANCES},
    [SYS_set_signal] = {"signals %s", SIGNALS | CALL_ADVANCES},
    [SYS_set_value] = {"looks at %s", WAITS},
    [SYS_mailbox_send] = {"sends to %s", WAITS | SIGNALS | CALL_ADVANCES},
    [SYS_mailbox_receive] = {"receives from %s", WAITS | SIGNALS | CALL_ADVANCES},
    [SYS_address_wait] = {"waits for others", CALL_HIDDEN},
};

const struct call *call_numbered(uint64_t number)
{
    static const struct call none;
    return number < SYSTEM_CALL_COUNT ? &calls[number] : &none;
}
