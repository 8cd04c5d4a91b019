// cpus: 1 4
// options: -I lib
/* Every pointer of every system call is tried with every kind of bad address, and every length and
 * number with values out of range. */
#include "../support/survival.h"

#include <limits.h>

#define REFUSED(error, ...) EXPECT_EQUAL(system_call(__VA_ARGS__), -(error))

static int ends[2];
static char buffer[PAGE];
static struct sync_object set = {.setting = 1}, mailbox = {.setting = 1};
static const struct semaphore_request request = {0, 0, 0};
static struct message message;

static void calls_that_read(uintptr_t bad)
{
    const char *const argv[] = {"echo", (const char *)bad, NULL};
    REFUSED(EFAULT, SYS_exec, bad, 0);
    REFUSED(EFAULT, SYS_exec, "echo", bad);
    REFUSED(EFAULT, SYS_exec, "echo", argv);
    REFUSED(EFAULT, SYS_write, STDOUT_FILENO, bad, 8);
    REFUSED(EFAULT, SYS_write, ends[1], bad, 8);
    REFUSED(EFAULT, SYS_shm_open, bad, O_CREAT);
    REFUSED(EFAULT, SYS_shm_unlink, bad);
    REFUSED(EFAULT, SYS_thread_create, bad);
    REFUSED(EFAULT, SYS_thread_set_schedule, 0, bad);
    REFUSED(EFAULT, SYS_set_fill, &set, bad);
    REFUSED(EFAULT, SYS_set_wait, &set, bad, 1, DEADLINE_NOW);
    REFUSED(EFAULT, SYS_set_signal, &set, bad, 1);
    REFUSED(EFAULT, SYS_mailbox_send, &mailbox, 0, bad, DEADLINE_NOW);
}

static void calls_that_write(uintptr_t bad)
{
    struct sync_object semaphore = {0};
    REFUSED(EFAULT, SYS_pipe, bad);
    REFUSED(EFAULT, SYS_file_info, 0, bad);
    REFUSED(EFAULT, SYS_thread_get_schedule, 0, bad);
    REFUSED(EFAULT, SYS_semaphore_value, &semaphore, bad);
    REFUSED(EFAULT, SYS_system_info, bad);
    REFUSED(EFAULT, SYS_list_threads, bad, 1);
    REFUSED(EFAULT, SYS_list_locks, bad, 1);
    REFUSED(EFAULT, SYS_list_programs, bad, 1);
    REFUSED(EFAULT, SYS_list_regions, bad, 1);
}

ROUTINE(end_with_seven, 7)

static void nothing_is_lost(uintptr_t bad)
{
    EXPECT_EQUAL(write(ends[1], "x", 1), 1);
    REFUSED(EFAULT, SYS_read, ends[0], bad, 1);
    EXPECT_EQUAL(read(ends[0], buffer, sizeof buffer), 1);

    EXPECT_OK(system_call(SYS_mailbox_send, &mailbox, 0, &message, DEADLINE_NOW));
    REFUSED(EFAULT, SYS_mailbox_receive, &mailbox, bad, DEADLINE_NOW);
    EXPECT_OK(system_call(SYS_mailbox_receive, &mailbox, &message, DEADLINE_NOW));

    pid_t child = spawn(end_with_seven, NULL);
    REFUSED(EFAULT, SYS_wait, child, bad, 0);
    EXPECT_EQUAL(reap(child), 7);
}

/* Every call on an object takes it first, and these second and third arguments suit most. */
static void calls_on_objects(uintptr_t bad)
{
    struct sync_object held = {.state = gettid()};
    for (long number = SYS_object_detach; number <= SYS_set_value; number++) {
        if (number == SYS_condvar_wait)
            REFUSED(EFAULT, number, bad, &held, DEADLINE_NOW);
        else if (number == SYS_set_wait || number == SYS_set_signal)
            REFUSED(EFAULT, number, bad, &request, 1);
        else
            REFUSED(EFAULT, number, bad, 1, 0);
    }
    REFUSED(EFAULT, SYS_condvar_wait, buffer, bad, DEADLINE_NOW);
    REFUSED(EFAULT, SYS_mailbox_send, bad, 0, &message, DEADLINE_NOW);
    REFUSED(EFAULT, SYS_mailbox_receive, bad, &message, DEADLINE_NOW);
    REFUSED(EFAULT, SYS_address_wait, bad, 0, DEADLINE_NOW);
    REFUSED(EFAULT, SYS_address_wake, bad, 1);
}

static void bad_lengths(char *page)
{
    memset(page, 'x', PAGE);
    REFUSED(EFAULT, SYS_shm_unlink, page + PAGE - 8); /* no NUL before the mapping ends */
    REFUSED(ENAMETOOLONG, SYS_shm_unlink, page);
    REFUSED(EFAULT, SYS_system_info, page + PAGE - 8);
    REFUSED(EFAULT, SYS_write, ends[1], page, SIZE_MAX);
    REFUSED(EFAULT, SYS_read, ends[0], page, SIZE_MAX);
    REFUSED(ENOMEM, SYS_mmap, SIZE_MAX, READ_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
    REFUSED(ENOMEM, SYS_mmap, USER_END, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
    REFUSED(EINVAL, SYS_munmap, page, SIZE_MAX);
    REFUSED(EINVAL, SYS_munmap, KERNEL_ADDRESS, PAGE);
    REFUSED(EINVAL, SYS_set_signal, &set, &request, INT_MAX);
    REFUSED(EINVAL, SYS_set_signal, &set, &request, -1);
    REFUSED(EMSGSIZE, SYS_mailbox_send, &mailbox, 0, page, DEADLINE_NOW);
    EXPECT_EQUAL(system_call(SYS_list_threads, page, -1), 0);
}

static void bad_numbers(long number)
{
    REFUSED(ENOSYS, number);
    REFUSED(EBADF, SYS_read, number, buffer, 1);
    REFUSED(EBADF, SYS_close, number);
    REFUSED(EBADF, SYS_dup, 0, number);
    REFUSED(EINVAL, SYS_kill, getpid(), number);
    REFUSED(ESRCH, SYS_kill, number, 0);
    REFUSED(ESRCH, SYS_thread_cancel, number);
    REFUSED(EINVAL, SYS_clock, number);
    REFUSED(EINVAL, SYS_misuse, number, 0);
    REFUSED(EINVAL, SYS_set_value, &set, number);
    REFUSED(EINVAL, SYS_rwlock_acquire, buffer, number, DEADLINE_NOW);
}

static void *try_everything(void *unused)
{
    char *page = private_memory(PAGE, READ_WRITE, 0);
    const uintptr_t no_access = (uintptr_t)private_memory(PAGE, PROT_NONE, 0);
    const uintptr_t code = (uintptr_t)try_everything & ~7ul;
    const uintptr_t bad[] = {
        code, 8, (uintptr_t)page + PAGE, no_access, USER_END, NOT_CANONICAL, KERNEL_ADDRESS, -8ul};
    EXPECT_OK(pipe(ends));
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        if (bad[i] != code)
            calls_that_read(bad[i]);
        calls_that_write(bad[i]);
        nothing_is_lost(bad[i]);
        calls_on_objects(bad[i]);
    }
    REFUSED(EINVAL, SYS_semaphore_signal, page + PAGE - 4);
    REFUSED(EINVAL, SYS_thread_set_block, NOT_CANONICAL);
    REFUSED(EINVAL, SYS_thread_create, &(struct thread_start){.entry = KERNEL_ADDRESS});
    bad_lengths(page);
    bad_numbers(INT_MAX);
    bad_numbers(INT_MIN);
    bad_numbers(-100000);
    return unused;
}

int main(void)
{
    EXPECT_OK(run_as_job(try_everything, NULL));
}
