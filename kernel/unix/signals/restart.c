/* Which system calls a signal handler makes fail with EINTR, and which go on waiting afterwards. */
#include "unix/signals/state.h"

bool call_restarts(long call, const struct trap_frame *frame, const struct sigaction *action)
{
    switch (call) {
    case SYS_condvar_wait:
        return false; /* it was out of the queue, and may have missed a signal: a spurious wake-up
                       */

    case SYS_sleep:
    case SYS_poll:
    case SYS_signal_pause:
    case SYS_signal_suspend:
    case SYS_signal_wait:
    case SYS_ipc_operate:
    case SYS_ipc_send:
    case SYS_ipc_receive:
        return action == NULL;

    case SYS_semaphore_wait:
        return action == NULL || ((action->sa_flags & SA_RESTART) && frame->rsi == DEADLINE_NEVER);

    case SYS_read:
    case SYS_write:
    case SYS_open:
    case SYS_socket_send:
    case SYS_socket_receive:
    case SYS_lock_file:
    case SYS_lock_range:
    case SYS_wait:
    case SYS_queue_send:
    case SYS_queue_receive:
        return action == NULL || (action->sa_flags & SA_RESTART);

    default:
        return true; /* POSIX forbids EINTR to the functions of threads, and Baton's own follow it
                      */
    }
}
