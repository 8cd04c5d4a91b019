// cpus: 1
// options: -I lib --memory 32
/* Each call that needs memory is made with no page free, then one, then two, until it succeeds. So
 * its allocations fail in turn, and each failure must be an error that gives everything back. */
#include "../support/survival.h"
#include "common/unix/ipc_abi.h"

#include <sys/sem.h>

static long ended_at_once(long child)
{
    if (child == 0)
        system_call(SYS_exit, 0);
    return child < 0 ? child : system_call(SYS_wait, child, 0, 0);
}

static long try_fork(void)
{
    return ended_at_once(system_call(SYS_fork));
}

static void end_thread(void)
{
    system_call(SYS_thread_exit);
}

static long try_thread(void)
{
    static _Alignas(16) char stack[512];
    static struct thread_block block;
    struct thread_start start = {.entry = (user_address)end_thread,
                                 .stack_top = (user_address)stack + sizeof stack,
                                 .block = (user_address)&block,
                                 .inherit = true};
    long id = system_call(SYS_thread_create, &start);
    return id < 0 ? id : system_call(SYS_thread_join, id, DEADLINE_NEVER);
}

static long try_pipe(void)
{
    static char bytes[3 * PAGE];
    int ends[2] = {0};
    long result = system_call(SYS_pipe, ends);
    if (result < 0)
        return result;
    result = system_call(SYS_write, ends[1], bytes, sizeof bytes);
    close(ends[0]);
    close(ends[1]);
    return result == sizeof bytes ? 0 : result < 0 ? result : -ENOMEM;
}

/* Once it has loaded the program, it fails all the same, on the last of its arguments. */
static long try_exec(void)
{
    static const char *const argv[] = {"echo", (const char *)8};
    long result = system_call(SYS_exec, "echo", argv);
    return result == -EFAULT ? 0 : result;
}

static long try_named_memory(void)
{
    long descriptor = system_call(SYS_shm_open, "name", O_RDWR | O_CREAT);
    if (descriptor < 0)
        return descriptor;
    EXPECT_OK(system_call(SYS_ftruncate, descriptor, 2 * PAGE));
    long start = system_call(SYS_mmap, 2 * PAGE, READ_WRITE, MAP_SHARED, descriptor, 0);
    if (start > 0)
        EXPECT_OK(system_call(SYS_munmap, start, 2 * PAGE));
    close(descriptor);
    EXPECT_OK(system_call(SYS_shm_unlink, "name"));
    return start;
}

static struct {
    long type;
    char text[IPC_MESSAGE_LIMIT];
} message = {.type = 1};

static long try_file(void)
{
    long descriptor = system_call(SYS_open, AT_FDCWD, "file", O_RDWR | O_CREAT | O_EXCL, 0600);
    long result =
        descriptor < 0 ? descriptor : system_call(SYS_write, descriptor, &message, sizeof message);
    system_call(SYS_close, descriptor);
    system_call(SYS_unlink, AT_FDCWD, "file", 0);
    return result == sizeof message ? 0 : result < 0 ? result : -ENOSPC;
}

static long try_posix_queue(void)
{
    long queue = system_call(SYS_queue_open, "queue", O_RDWR | O_CREAT | O_EXCL, NULL);
    if (queue < 0)
        return queue;
    long result =
        system_call(SYS_queue_send, queue, message.text, sizeof message.text, 0, DEADLINE_NOW);
    close(queue);
    EXPECT_OK(system_call(SYS_queue_unlink, "queue"));
    return result;
}

static long use_object(enum ipc_kind kind, long id)
{
    static const struct sembuf step = {0, 1, SEM_UNDO};
    if (kind == IPC_SEMAPHORES)
        return system_call(SYS_ipc_operate, id, &step, 1, DEADLINE_NOW);
    if (kind == IPC_MESSAGES)
        return system_call(SYS_ipc_send, id, &message, sizeof message.text, 0);
    long start = system_call(SYS_ipc_attach, id, 0, 0);
    return start < 0 ? start : system_call(SYS_ipc_detach, start);
}

static long try_system_v(void)
{
    long result = 0;
    for (enum ipc_kind kind = 0; kind < IPC_KINDS && result == 0; kind++) {
        long id = system_call(SYS_ipc_get, kind, IPC_PRIVATE, IPC_MEMBER_LIMIT, 0);
        if (id < 0)
            return id;
        result = use_object(kind, id);
        EXPECT_OK(system_call(SYS_ipc_remove, kind, id));
    }
    return result;
}

static long (*const attempts[])(void) = {try_thread, try_pipe, try_named_memory, try_exec,
                                         try_fork,   try_file, try_posix_queue,  try_system_v};

/* Another process holds the memory, so that a fork need not copy it. */
static int orders[2], replies[2];

static void *hog_memory(void *unused)
{
    char *area = vast_area();
    size_t pages = 0;
    for (char order; read(orders[0], &order, 1) == 1 && order != 'q';) {
        if (order == 'a')
            pages = exhaust_memory(area);
        else if (order == 'f')
            EXPECT_OK(munmap(area + --pages * PAGE, PAGE));
        EXPECT_EQUAL(write(replies[1], &order, 1), 1);
    }
    return unused;
}

static void tell_hog(char order)
{
    EXPECT_EQUAL(write(orders[1], &order, 1), 1);
    if (order != 'q')
        EXPECT_EQUAL(read(replies[0], &order, 1), 1);
}

static void *sweep(void *argument)
{
    long (*attempt)(void) = attempts[(long)argument];
    touch_own_memory();
    EXPECT(pipe(orders) == 0 && pipe(replies) == 0);
    pid_t hog = spawn(hog_memory, NULL);
    tell_hog('-');
    tell_hog('a');
    int failures = 0;
    for (long result; (result = attempt()) < 0; failures++) {
        EXPECT(result == -ENOMEM || result == -EAGAIN || result == -ENOSPC || result == -ENFILE);
        tell_hog('f');
    }
    EXPECT(failures > 0 || attempt == try_thread); /* it may find a spare stack */
    tell_hog('q');
    return (void *)(long)reap(hog);
}

int main(void)
{
    for (size_t i = 0; i < COUNT_OF(attempts); i++)
        EXPECT_OK(run_as_job(sweep, (void *)i));
}
