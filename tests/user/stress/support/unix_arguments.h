/* The fuzzer's arguments for the calls in lib/common/unix: files, IPC and signals. One name, such
 * as `flags`, means many things there, so a row also says which calls it is for. */
#pragma once

#include "arguments.h"
#include "common/unix/file_abi.h"
#include "common/unix/ipc_abi.h"
#include "common/unix/signal_abi.h"

#include <mqueue.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/stat.h>

/* What recent calls have returned. */
enum { RECENT = 2 };
static long ipc_ids[IPC_KINDS][RECENT], attachments[RECENT], queues[RECENT], folders[RECENT];

/* For a field of a structure. */
static long usually(struct caller *caller, long value)
{
    return below(caller, 24) ? value : wild(caller);
}

static long hand_in(struct caller *caller, const void *structure, size_t size)
{
    return (long)memcpy(caller->structure, structure, size);
}

/* Files. */

static long any_folder(struct caller *caller)
{
    return ONE_OF(caller, AT_FDCWD, AT_FDCWD, AT_FDCWD, folders[below(caller, RECENT)],
                  any_descriptor(caller));
}

/* There is no /dev/tty, which would fill the test's output. */
static long any_path(struct caller *caller)
{
    static const char *const usual[] = {"a", "b", "c", "fifo", "folder", "folder/a", "/tmp/a"};
    static const char *const odd[] = {"",          ".",           "..",         "/",      "a/",
                                      "a/b",       "../a",        "/tmp",       "/dev/a", "c/a/b",
                                      "/dev/zero", "/dev/random", "/dev/stdin", long_name};
    if (small(caller) != 0)
        return (long)usual[below(caller, COUNT_OF(usual))];
    return small(caller) != 0 ? (long)odd[below(caller, COUNT_OF(odd))] : 0;
}

static long any_open_flags(struct caller *caller)
{
    return ONE_OF(caller, O_RDONLY, O_WRONLY, O_RDWR, O_RDWR) | ONE_OF(caller, 0, O_CREAT) |
           ONE_OF(caller, 0, 0, 0, O_EXCL, O_TRUNC, O_APPEND, O_CLOEXEC, O_DIRECTORY) |
           ONE_OF(caller, 0, O_NONBLOCK, O_NONBLOCK);
}

static long any_mode(struct caller *caller)
{
    return ONE_OF(caller, S_IFREG, S_IFDIR, S_IFDIR, S_IFIFO, S_IFCHR, -1) | below(caller, 01000);
}

static long any_unlink_flags(struct caller *caller)
{
    return ONE_OF(caller, 0, AT_REMOVEDIR);
}

static long any_pipe_flags(struct caller *caller)
{
    return ONE_OF(caller, 0, O_NONBLOCK, O_CLOEXEC);
}

static long any_socket_type(struct caller *caller)
{
    return ONE_OF(caller, SOCK_STREAM, SOCK_DGRAM, SOCK_SEQPACKET);
}

static long any_socket_flags(struct caller *caller)
{
    return ONE_OF(caller, 0, MSG_DONTWAIT) | ONE_OF(caller, 0, MSG_PEEK, MSG_NOSIGNAL);
}

static long any_shutdown(struct caller *caller)
{
    return ONE_OF(caller, SHUT_RD, SHUT_WR, SHUT_RDWR);
}

static long any_times(struct caller *caller)
{
    struct timespec times[2];
    for (int i = 0; i < 2; i++)
        times[i] = (struct timespec){ONE_OF(caller, 0, wild(caller)),
                                     usually(caller, ONE_OF(caller, 0, UTIME_NOW, UTIME_OMIT))};
    return small(caller) != 0 ? hand_in(caller, times, sizeof times) : 0;
}

static long any_place(struct caller *caller)
{
    return ONE_OF(caller, 0, 0, any_size(caller), -any_size(caller), LONG_MAX - small(caller));
}

static long any_control(struct caller *caller)
{
    return ONE_OF(caller, F_DUPFD, F_DUPFD_CLOEXEC, CONTROL_DUP_CLOEXEC, F_GETFD, F_SETFD, F_GETFL,
                  F_SETFL, F_GETPIPE_SZ);
}

static long any_control_argument(struct caller *caller)
{
    return ONE_OF(caller, any_descriptor(caller), O_APPEND, O_NONBLOCK);
}

static long any_lock(struct caller *caller)
{
    return ONE_OF(caller, LOCK_SH, LOCK_EX, LOCK_UN) | ONE_OF(caller, 0, LOCK_NB, LOCK_NB);
}

static long any_range_command(struct caller *caller)
{
    return ONE_OF(caller, F_GETLK, F_SETLK, F_SETLK, F_SETLKW) +
           ONE_OF(caller, 0, F_OFD_GETLK - F_GETLK);
}

static long any_range(struct caller *caller)
{
    struct flock range = {.l_type = usually(caller, ONE_OF(caller, F_RDLCK, F_WRLCK, F_UNLCK)),
                          .l_whence = usually(caller, below(caller, 3)),
                          .l_start = usually(caller, below(caller, 8)),
                          .l_len = usually(caller, below(caller, 6) - 1)};
    return hand_in(caller, &range, sizeof range);
}

static long any_entries(struct caller *caller)
{
    struct pollfd entries[4];
    for (int i = 0; i < 4; i++)
        entries[i] = (struct pollfd){.fd = usually(caller, any_descriptor(caller)),
                                     .events = ONE_OF(caller, POLLIN, POLLOUT, wild(caller))};
    return hand_in(caller, entries, sizeof entries);
}

/* System V objects, and POSIX queues. */

static long any_kind(struct caller *caller)
{
    return caller->ipc_kind = below(caller, IPC_KINDS);
}

static long any_of_that_kind(struct caller *caller)
{
    return ipc_ids[(unsigned long)caller->ipc_kind % IPC_KINDS][below(caller, RECENT)];
}

static long any_set(struct caller *caller)
{
    return ipc_ids[IPC_SEMAPHORES][below(caller, RECENT)];
}

static long any_message_queue(struct caller *caller)
{
    return ipc_ids[IPC_MESSAGES][below(caller, RECENT)];
}

static long any_segment(struct caller *caller)
{
    return ipc_ids[IPC_SEGMENT][below(caller, RECENT)];
}

static long any_ipc_size(struct caller *caller)
{
    return ONE_OF(caller, 4, 4, 4, IPC_MEMBER_LIMIT, any_size(caller));
}

static long any_get_flags(struct caller *caller)
{
    return ONE_OF(caller, 0, IPC_CREAT, IPC_CREAT, IPC_CREAT | IPC_EXCL) | 0600;
}

static long any_ipc_status(struct caller *caller)
{
    struct ipc_status status = {.owner.mode = wild(caller),
                                .capacity = usually(caller, any_size(caller) - 1)};
    return hand_in(caller, &status, sizeof status);
}

static long any_operations(struct caller *caller)
{
    struct sembuf steps[4];
    for (int i = 0; i < 4; i++)
        steps[i] = (struct sembuf){
            usually(caller, small(caller)),
            usually(caller, ONE_OF(caller, -1, -1, 0, 1, 1, 2, IPC_VALUE_LIMIT)),
            usually(caller, ONE_OF(caller, 0, SEM_UNDO, SEM_UNDO, SEM_UNDO | IPC_NOWAIT))};
    return hand_in(caller, steps, sizeof steps);
}

static long any_set_command(struct caller *caller)
{
    return GETPID + below(caller, SETALL - GETPID + 1);
}

static long any_set_value(struct caller *caller)
{
    return ONE_OF(caller, small(caller), (long)read_only, any_buffer(caller));
}

static long any_typed_message(struct caller *caller)
{
    *(volatile long *)scratch = usually(caller, 1 + small(caller));
    return (long)scratch;
}

static long any_message_size(struct caller *caller)
{
    return ONE_OF(caller, 0, below(caller, 200), 200, 200, PAGE + 1, IPC_MESSAGE_LIMIT);
}

static long any_type(struct caller *caller)
{
    return ONE_OF(caller, 0, 0, 1 + small(caller), -1 - small(caller), LONG_MIN);
}

static long any_message_flags(struct caller *caller)
{
    return (below(caller, 8) ? IPC_NOWAIT : 0) | ONE_OF(caller, 0, MSG_NOERROR, MSG_EXCEPT);
}

static long any_attach_address(struct caller *caller)
{
    return ONE_OF(caller, 0, 0, any_mapping(caller), USER_END - any_size(caller));
}

static long any_attach_flags(struct caller *caller)
{
    return ONE_OF(caller, 0, SHM_RDONLY, SHM_RND);
}

static long any_attachment(struct caller *caller)
{
    return small(caller) != 0 ? attachments[below(caller, RECENT)] : any_mapping(caller);
}

static long any_queue(struct caller *caller)
{
    return below(caller, 8) ? queues[below(caller, RECENT)] : any_descriptor(caller);
}

static long any_queue_attributes(struct caller *caller)
{
    struct mq_attr attributes = {.mq_flags = usually(caller, ONE_OF(caller, 0, O_NONBLOCK)),
                                 .mq_maxmsg = usually(caller, 1 + small(caller)),
                                 .mq_msgsize = usually(caller, 200)};
    return below(caller, 8) ? hand_in(caller, &attributes, sizeof attributes) : 0;
}

/* Signals. */

/* A round starts with a handler for each of these, so that few signals end it. */
static const int handled_signals[] = {SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM,  SIGPROF,
                                      SIGPIPE, SIGCHLD, SIGCONT, SIGSYS + 3, NSIG - 1};

static long any_signal(struct caller *caller)
{
    if (below(caller, 8) == 0)
        return ONE_OF(caller, -1, 0, SIGSTOP, SIGTSTP, SIGSEGV, below(caller, NSIG + 1));
    return handled_signals[below(caller, COUNT_OF(handled_signals))];
}

static long any_signals(struct caller *caller)
{
    return ONE_OF(caller, 0, -1, 1ul << (any_signal(caller) - 1 + 64) % 64,
                  (long)random_next(&caller->random));
}

/* It stands for every handler. Now and then it spoils a register that the kernel has saved, in
 * the context or among the floating-point ones above it. */
static void enter_handler(struct handler_call *call)
{
    struct caller caller = {.random = system_call(SYS_clock, CLOCK_SINCE_BOOT)};
    long *saved = below(&caller, 2) ? (long *)&call->context : (long *)(call + 1);
    if (call->info.si_signo == SIGSEGV) /* it would only fault again */
        system_call(SYS_thread_exit);
    if (below(&caller, 32) == 0)
        saved[below(&caller, 32)] = wild(&caller);
    system_call(SYS_signal_return, call);
    system_call(SYS_thread_exit);
}

static long any_entry(struct caller *caller)
{
    (void)caller;
    return (long)enter_handler;
}

static long any_action(struct caller *caller)
{
    const long handler = (long)enter_handler;
    struct sigaction action = {
        .sa_handler = (void (*)(int))ONE_OF(caller, handler, handler, handler, wild(caller),
                                            (long)SIG_IGN, (long)SIG_DFL),
        .sa_mask = {any_signals(caller)},
        .sa_flags = usually(caller, ONE_OF(caller, 0, SA_RESTART, SA_ONSTACK, SA_NODEFER,
                                           SA_RESETHAND, SA_NOCLDWAIT, SA_NOCLDSTOP))};
    return hand_in(caller, &action, sizeof action);
}

static long any_stack(struct caller *caller)
{
    stack_t stack = {.ss_sp = (void *)usually(caller, mappings[below(caller, MAPPING_COUNT)]),
                     .ss_flags = usually(caller, ONE_OF(caller, 0, SS_DISABLE)),
                     .ss_size = usually(caller, 8L * PAGE)};
    return hand_in(caller, &stack, sizeof stack);
}

static long any_target_thread(struct caller *caller)
{
    return ONE_OF(caller, 0, system_call(SYS_thread_id), any_id(caller));
}

static long any_alarm(struct caller *caller)
{
    return below(caller, INTERVAL_TIMERS + 3);
}

static long any_alarm_setting(struct caller *caller)
{
    struct alarm_setting setting = {
        .time = usually(caller, ONE_OF(caller, 0, 1, below(caller, 5L * MILLISECOND))),
        .interval = usually(caller, ONE_OF(caller, 0, 0, below(caller, 20L * MILLISECOND))),
        .is_deadline = small(caller) == 0};
    return hand_in(caller, &setting, sizeof setting);
}

/* The first row that fits is taken. */
static const struct unix_parameter {
    const char *calls; /* how their names begin */
    struct parameter parameter;
} unix_parameters[] = {
    {"", {"int folder", any_folder}},
    {"", {"int new_folder", any_folder}},
    {"", {"user_address path", any_path}},
    {"", {"user_address new_path", any_path}},
    {"open", {"int flags", any_open_flags}},
    {"make_node", {"int mode", any_mode}},
    {"unlink", {"int flags", any_unlink_flags}},
    {"set_status", {"int mode", any_mode}},
    {"set_status", {"user_address times", any_times}},
    {"read_folder", {"int descriptor", any_folder}},
    {"", {"long offset", any_place}},
    {"pipe_with_flags", {"int flags", any_pipe_flags}},
    {"control", {"int command", any_control}},
    {"control", {"int argument", any_control_argument}},
    {"lock_file", {"int operation", any_lock}},
    {"lock_range", {"int command", any_range_command}},
    {"lock_range", {"user_address range", any_range}},
    {"poll", {"user_address entries", any_entries}},
    {"socket_pair", {"int type", any_socket_type}},
    {"socket_pair", {"int flags", any_pipe_flags}},
    {"socket_", {"int flags", any_socket_flags}},
    {"socket_", {"int how", any_shutdown}},

    {"ipc_get", {"size_t size", any_ipc_size}},
    {"ipc_get", {"int flags", any_get_flags}},
    {"ipc_change", {"user_address status", any_ipc_status}},
    {"ipc_operate", {"int ipc", any_set}},
    {"ipc_operate", {"user_address operations", any_operations}},
    {"ipc_values", {"int ipc", any_set}},
    {"ipc_values", {"int command", any_set_command}},
    {"ipc_values", {"uint64_t value", any_set_value}},
    {"ipc_send", {"int ipc", any_message_queue}},
    {"ipc_receive", {"int ipc", any_message_queue}},
    {"ipc_attach", {"int ipc", any_segment}},
    {"ipc_attach", {"user_address start", any_attach_address}},
    {"ipc_attach", {"int flags", any_attach_flags}},
    {"ipc_detach", {"user_address start", any_attachment}},
    {"ipc_", {"int kind", any_kind}},
    {"ipc_", {"int ipc", any_of_that_kind}},
    {"ipc_", {"user_address message", any_typed_message}},
    {"ipc_", {"size_t size", any_message_size}},
    {"ipc_", {"long type", any_type}},
    {"ipc_", {"int flags", any_message_flags}},
    {"queue_", {"int descriptor", any_queue}},
    {"queue_", {"int flags", any_open_flags}},
    {"queue_", {"size_t size", any_message_size}},
    {"queue_", {"user_address attributes", any_queue_attributes}},
    {"queue_", {"int id", any_target_thread}},

    {"", {"int signal", any_signal}},
    {"", {"uint64_t signals", any_signals}},
    {"signal_set_action", {"user_address action", any_action}},
    {"signal_set_action", {"user_address entry", any_entry}},
    {"signal_stack", {"user_address stack", any_stack}},
    {"signal_thread", {"int id", any_target_thread}},
    {"alarm_", {"int id", any_target_thread}},
    {"alarm_", {"int alarm", any_alarm}},
    {"alarm_set", {"user_address setting", any_alarm_setting}},
    {"group_set", {"int group", any_pid}},
};

static const struct parameter *parameter_of(const char *call, const char *text, size_t length)
{
    for (const struct unix_parameter *row = unix_parameters;
         row < unix_parameters + COUNT_OF(unix_parameters); row++) {
        if (strncmp(call, row->calls, strlen(row->calls)) == 0 &&
            is_declared_as(&row->parameter, text, length))
            return &row->parameter;
    }
    return parameter_declared_as(text, length);
}
