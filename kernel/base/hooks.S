/* What the hooks of hooks.h and lock_checks.h are in a kernel that is linked without their folder:
 * they return at once. The names are weak, so the linker prefers any other definition. */
.macro hooks names:vararg
    .irp name, \names
    .weak \name
\name:
    .endr
.endm

    .text
    hooks spin_waiting_for
    pause

    hooks debug_init, unix_init, debug_start, check_start, dump_cpus, dump_system
    hooks watchdog_interrupt, watchdog_note_waiting, trace_send
    hooks deadlock_detect, host_serve_requests
    hooks check_spin_acquire, note_spin_taken, check_spin_release
    hooks check_may_sleep, check_may_yield, check_sleep_with_guard
    hooks check_mutex_acquire, note_mutex_taken, check_mutex_release, note_contention
    hooks check_condvar_wait, check_thread_exit, check_use, refuse_unpaired
    ret

    .section .note.GNU-stack, "", @progbits
