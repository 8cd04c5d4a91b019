/* alarm: a thread of the library's own waits for the time, and sends the signal. */
#include "posix/clocks.h"
#include "posix/thread.h"

#include <signal.h>
#include <unistd.h>

/* Only a program that is built for the checker has this. */
extern void __tsan_init(void) __attribute__((weak));

static struct {
    struct library_lock lock;
    uint32_t serial; /* changes with each call, which dismisses the thread of the one before */
    long pid;        /* the child of a fork has no alarm */
    long due;
} pending = {.lock.unseen = true};

/* The checker may end any timed wait early, and an alarm is mostly a guard against a hang. So
 * there it rings only when nothing else can run. */
static void *ring_when_due(void *argument)
{
    uint32_t serial = (uint32_t)(uintptr_t)argument;
    uint64_t deadline =
        __tsan_init ? DEADLINE_STUCK : (uint64_t)__atomic_load_n(&pending.due, __ATOMIC_RELAXED);
    long result = 0;
    while (result != -ETIMEDOUT && __atomic_load_n(&pending.serial, __ATOMIC_RELAXED) == serial)
        result = system_call(SYS_address_wait, &pending.serial, serial, deadline);

    library_lock_acquire(&pending.lock);
    if (pending.serial == serial)
        system_call(SYS_kill, pending.pid, SIGALRM);
    library_lock_release(&pending.lock);
    __baton_count_running(1);
    return NULL;
}

static void start_ringer(uint32_t serial)
{
    /* It must get a CPU however busy the caller keeps its own. */
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, SCHED_FIFO);
    pthread_attr_setschedparam(&attributes, &(struct sched_param){PRIORITY_MAX});
    pthread_attr_setaffinity_np(&attributes, sizeof(cpu_set_t), &(cpu_set_t){~0UL});

    pthread_t ringer;
    if (pthread_create(&ringer, &attributes, ring_when_due, (void *)(uintptr_t)serial) != 0)
        system_call(SYS_fail, "alarm() needs a thread, and there is no room for one", false);
    pthread_setname_np(ringer, "alarm");
    pthread_detach(ringer);
    /* While it waits it does not count, so the program still ends with its own last thread. */
    __baton_count_running(-1);
}

PUBLIC unsigned alarm(unsigned seconds)
{
    long pid = system_call(SYS_getpid);
    library_lock_acquire(&pending.lock);
    long now = since_boot();
    long left = pending.pid == pid && pending.due > now ? pending.due - now : 0;
    pending.pid = pid;
    __atomic_store_n(&pending.due, now + seconds * SECOND, __ATOMIC_RELAXED);
    uint32_t serial = __atomic_add_fetch(&pending.serial, 1, __ATOMIC_RELAXED);
    system_call(SYS_address_wake, &pending.serial, THREAD_LIMIT);
    if (seconds > 0)
        start_ringer(serial);
    library_lock_release(&pending.lock);
    return (unsigned)((left + SECOND - 1) / SECOND);
}
