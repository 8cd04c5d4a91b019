/* Notices from timers and message queues, above all those that start a thread (SIGEV_THREAD). */
#include "posix/signal.h"
#include "posix/thread.h"

#include <stdlib.h>

enum { NOTICE_SIGNAL = SIGRTMIN - 1 };

/* A notice may be under way after its timer has gone, so these are never freed, only used again. */
struct callback {
    void (*function)(union sigval);
    union sigval value;
    sigset_t mask;
    struct callback *next;
};

static struct library_lock lock = {.unseen = true};
static struct callback *callbacks;
static long listener_pid; /* the child of a fork has no listener */
static int listener_id;

static void *call_back(void *argument)
{
    const struct callback *callback = argument;
    system_call(SYS_signal_set_mask, SIG_SETMASK, callback->mask.__bits, NULL);
    callback->function(callback->value);
    return NULL;
}

static void *take_notices(void *unused)
{
    for (;;) {
        siginfo_t info = {0};
        pthread_t thread;
        if (system_call(SYS_signal_wait, 1UL << (NOTICE_SIGNAL - 1), &info, DEADLINE_NEVER) > 0 &&
            pthread_create(&thread, NULL, call_back, info.si_value.sival_ptr) == 0)
            pthread_detach(thread);
    }
    return unused;
}

/* It blocks every signal, so that the program's own threads get them. */
static bool start_listener(void)
{
    long pid = system_call(SYS_getpid);
    if (listener_pid == pid)
        return true;
    pthread_t thread;
    uint64_t mask = 0;
    system_call(SYS_signal_set_mask, SIG_SETMASK, ~0UL, &mask);
    int error = pthread_create(&thread, NULL, take_notices, NULL);
    system_call(SYS_signal_set_mask, SIG_SETMASK, mask, NULL);
    if (error)
        return false;
    listener_pid = pid;
    listener_id = __baton_id_of(thread);
    system_call(SYS_thread_set_name, listener_id, "notices");
    return true;
}

static struct callback *find_callback(const struct sigevent *wish)
{
    struct callback *callback = callbacks;
    while (callback && (callback->function != wish->sigev_notify_function ||
                        callback->value.sival_ptr != wish->sigev_value.sival_ptr))
        callback = callback->next;
    if (!callback && (callback = malloc(sizeof *callback))) {
        *callback =
            (struct callback){wish->sigev_notify_function, wish->sigev_value, {0}, callbacks};
        system_call(SYS_signal_get_mask, &callback->mask);
        callbacks = callback;
    }
    return callback;
}

int __baton_notice_from(const struct sigevent *wish, struct notice *notice)
{
    *notice = (struct notice){.value = (uintptr_t)wish->sigev_value.sival_ptr};
    if (wish->sigev_notify == SIGEV_SIGNAL) {
        notice->signal = wish->sigev_signo;
        return notice->signal > 0 && notice->signal < NSIG ? 0 : EINVAL;
    }
    if (wish->sigev_notify != SIGEV_THREAD)
        return wish->sigev_notify == SIGEV_NONE ? 0 : EINVAL;

    library_lock_acquire(&lock);
    struct callback *callback = start_listener() ? find_callback(wish) : NULL;
    *notice = (struct notice){NOTICE_SIGNAL, listener_id, (uintptr_t)callback};
    library_lock_release(&lock);
    return callback ? 0 : EAGAIN;
}
