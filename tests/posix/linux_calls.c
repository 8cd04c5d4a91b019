// cpus: 1 2
// The calls that programs make by Linux's number, through `syscall`.
#include "expect.h"

#include <linux/futex.h>
#include <sys/syscall.h>

static atomic_int word, handled_by;

static long futex(int operation, int value, const struct timespec *timeout)
{
    return syscall(SYS_futex, &word, operation, value, timeout, NULL, 0);
}

ROUTINE(sleep_on_word, futex(FUTEX_WAIT_PRIVATE, 0, NULL))
ROUTINE(exit_by_number, syscall(SYS_exit_group, 7))
ROUTINE(kill_by_number, syscall(SYS_kill, getpid(), SIGTERM))

static void test_futex(void)
{
    EXPECT_ERRNO(futex(FUTEX_WAIT, 1, NULL), EAGAIN);
    EXPECT_ERRNO(futex(FUTEX_WAIT, 0, &(struct timespec){0, MILLISECOND}), ETIMEDOUT);
    EXPECT_ERRNO(futex(FUTEX_WAIT, 0, &(struct timespec){0, -1}), EINVAL);
    EXPECT_ERRNO(futex(99, 0, NULL), ENOSYS);
    EXPECT_EQUAL(futex(FUTEX_WAKE, 1, NULL), 0);

    pthread_t sleepers[3];
    for (int i = 0; i < 3; i++)
        sleepers[i] = start_blocked(sleep_on_word, NULL);
    EXPECT_EQUAL(futex(FUTEX_WAKE_PRIVATE, 1, NULL), 1);
    EXPECT_EQUAL(futex(FUTEX_WAKE_PRIVATE, 9, NULL), 2);
    for (int i = 0; i < 3; i++)
        EXPECT_OK(finish(sleepers[i]));
}

static void handle(int number)
{
    (void)number;
    handled_by = (int)syscall(SYS_gettid);
}

static void *signal_self(void *unused)
{
    EXPECT(syscall(SYS_gettid) != syscall(SYS_getpid));
    EXPECT_OK(syscall(SYS_tgkill, getpid(), gettid(), SIGUSR1));
    EXPECT_EQUAL(atomic_exchange(&handled_by, 0), gettid());
    EXPECT_OK(syscall(SYS_tkill, gettid(), SIGUSR1));
    EXPECT_EQUAL(handled_by, gettid());
    return unused;
}

int main(void)
{
    test_futex();
    EXPECT_OK(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = handle}, NULL));
    in_thread(signal_self, NULL);
    EXPECT_EQUAL(reap(spawn(exit_by_number, NULL)), 7);
    EXPECT_EQUAL(reap(spawn(kill_by_number, NULL)), -SIGTERM);

    int ends[2];
    char byte = 0;
    EXPECT_OK(pipe(ends));
    EXPECT(syscall(SYS_write, ends[1], "x", 1L) == 1 && syscall(SYS_read, ends[0], &byte, 1L) == 1);
    EXPECT_EQUAL(byte, 'x');

    unsigned cpu = -1;
    EXPECT(syscall(SYS_getcpu, &cpu, NULL, NULL) == 0 && cpu < sysconf(_SC_NPROCESSORS_CONF));
    EXPECT(syscall(SYS_getppid) == getppid() && syscall(SYS_sched_yield) == 0);
    EXPECT_ERRNO(syscall(99999), ENOSYS);
}
