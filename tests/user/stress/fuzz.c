// cpus: 1 4
// options: -I lib --memory 32
// output: ^seed 1: \d+ calls
/* The system-call fuzzer: fuzz [SEED [SECONDS]]. Each round is a job whose threads and processes
 * make random calls until it is killed. The kernel must not panic, and must get everything back. */
#include "support/leftovers.h"

enum { ARGUMENTS = 5, CALLS_IN_A_ROUND = 2500, FEWEST_CALLS = 2500, FEWEST_KINDS = 100 };
enum { FIRST_THREADS = 4, BIRTH_LIMIT = 60, FORK_LIMIT = 6, STACK_SIZE = 8 * PAGE };

static struct call {
    const char *name, *declaration;
    const struct parameter *parameters[ARGUMENTS];
} calls[] = {
#define SYSTEM_CALL(name, parameters) {#name, #parameters, {0}},
#include "common/system_calls.h"
#undef SYSTEM_CALL
};

/* Shared by every process. */
static struct {
    atomic_long calls, births, forks;
    atomic_bool has_succeeded[SYSTEM_CALL_COUNT];
} * tally;

static pid_t referee;
static char *stacks;

static void read_declarations(void)
{
    for (struct call *call = calls; call < calls + SYSTEM_CALL_COUNT; call++) {
        const char *text = call->declaration;
        for (int i = 0; i < ARGUMENTS; i++) {
            text += strspn(text, "(, ");
            size_t length = strcspn(text, ",)");
            call->parameters[i] = parameter_of(call->name, text, length);
            text += length;
        }
    }
}

/* Calls that end the round, or often block for good, are made once in this many draws. */
static long rarity(long number)
{
    switch (number) {
    case SYS_exit:
    case SYS_fail:
    case SYS_exec:
    case SYS_signal_return: /* enter_handler makes the calls that can succeed */
        return 400;
    case SYS_thread_exit:
    case SYS_thread_set_block:
        return 32;
    case SYS_signal_pause:
    case SYS_signal_suspend:
    case SYS_signal_ignore:
        return 8;
    case SYS_kill:
    case SYS_signal_set_action:
    case SYS_ipc_remove:
    case SYS_fork:
    case SYS_read:
    case SYS_close:
    case SYS_barrier_wait:
    case SYS_monitor_enter:
    case SYS_list_locks:
        return 4;
    default:
        return 1;
    }
}

static void make_calls(uint64_t seed);

static long describe_thread(struct caller *caller)
{
    user_address stack = (user_address)stacks + tally->births++ * STACK_SIZE;
    any_schedule(caller);
    caller->start = (struct thread_start){.entry = (user_address)make_calls,
                                          .argument = random_next(&caller->random),
                                          .stack_top = stack + STACK_SIZE - PAGE,
                                          .block = stack + STACK_SIZE - PAGE,
                                          .routine = wild(caller),
                                          .inherit = below(caller, 2),
                                          .schedule = caller->schedule};
    return (long)&caller->start;
}

static void scribble(struct caller *caller)
{
    uint32_t value = ONE_OF(caller, 0, 0, 0, small(caller), small(caller), any_id(caller), referee,
                            RWLOCK_WRITER | any_id(caller), OBJECT_ATTACHED, wild(caller));
    /* If the page has been unmapped, this ends the process, which is one more test. */
    ((volatile uint32_t *)any_object(caller))[below(caller, 3)] = value;
}

static void remember_unix(struct caller *caller, long number, const long *given, long result)
{
    struct stat status = {0};
    if (number == SYS_open && system_call(SYS_status, result, NULL, &status) == 0 &&
        S_ISDIR(status.st_mode))
        folders[below(caller, RECENT)] = result;
    else if (number == SYS_open)
        opened[below(caller, OPENED_COUNT)] = result;
    if (number == SYS_queue_open)
        queues[below(caller, RECENT)] = result;
    if (number == SYS_ipc_get)
        ipc_ids[(int)given[0]][below(caller, RECENT)] = result;
    if (number == SYS_ipc_attach)
        attachments[below(caller, RECENT)] = result;
}

static void remember(struct caller *caller, long number, const long *given, long result)
{
    remember_unix(caller, number, given, result);
    if (number < SYSTEM_CALL_COUNT)
        tally->has_succeeded[number] = true;
    if (number == SYS_mmap)
        mappings[below(caller, MAPPING_COUNT)] = result;
    if (number == SYS_fork && result == 0)
        caller->random ^= system_call(SYS_getpid);
    else if (number == SYS_fork || number == SYS_thread_create || number == SYS_thread_id)
        ids[below(caller, ID_COUNT)] = result;
}

static void make_call(struct caller *caller, long number)
{
    long given[ARGUMENTS];
    for (int i = 0; i < ARGUMENTS; i++) {
        given[i] = number < SYSTEM_CALL_COUNT ? choose_argument(caller, calls[number].parameters[i])
                                              : wild(caller);
        if (number < SYSTEM_CALL_COUNT && calls[number].parameters[i]->choose == any_pid &&
            labs((int)given[i]) == referee)
            return;
    }
    if (number == SYS_poweroff || (number == SYS_fork && ++tally->forks > FORK_LIMIT) ||
        (number == SYS_thread_create && tally->births > BIRTH_LIMIT / 4))
        return;
    if (number == SYS_thread_create && below(caller, 16) != 0)
        given[0] = describe_thread(caller);
    if (number == SYS_condvar_wait && small(caller) != 0)
        system_call(SYS_mutex_acquire, given[1], DEADLINE_NOW);
    if ((number == SYS_monitor_wait || number == SYS_monitor_signal) && small(caller) == 0)
        system_call(SYS_monitor_enter, given[0]);

    tally->calls++;
    long result = system_call(number, given[0], given[1], given[2], given[3], given[4]);
    bool was_paused = number == SYS_signal_pause || number == SYS_signal_suspend;
    if (result >= 0 || (was_paused && result == -EINTR))
        remember(caller, number, given, result);
}

/* It uses nothing of the C library's, whose state the calls may wreck. */
static void make_calls(uint64_t seed)
{
    struct caller caller = {.random = seed};
    system_call(SYS_signal_set_mask, SIG_SETMASK, 0, NULL);
    while (tally->calls < CALLS_IN_A_ROUND) {
        long number = below(&caller, SYSTEM_CALL_COUNT + 2);
        if (number > SYSTEM_CALL_COUNT)
            scribble(&caller);
        else if (below(&caller, rarity(number)) == 0)
            make_call(&caller, number);
    }
    system_call(SYS_thread_exit);
}

static void furnish(struct caller *caller)
{
    stacks = private_memory(2L * BIRTH_LIMIT * STACK_SIZE, READ_WRITE, MAP_STACK);
    objects[0] = shared_memory(PAGE);
    objects[1] = private_memory(PAGE, READ_WRITE, 0);
    scratch = private_memory(2L * PAGE, READ_WRITE, 0);
    read_only = private_memory(PAGE, PROT_READ, 0);
    for (int i = 0; i < MAPPING_COUNT; i++)
        mappings[i] = (long)private_memory(8L * PAGE, READ_WRITE, MAP_STACK);
    for (int i = 0; i < 2 * KINDS * OBJECTS_OF_A_KIND; i++)
        objects[i % 2][i / 2].setting = small(caller);

    int ends[2];
    for (int descriptor = 0; descriptor < 3; descriptor++)
        close(descriptor);
    for (int i = 0; i < 2; i++) {
        EXPECT_OK(pipe(ends));
        EXPECT(system_call(SYS_shm_open, names[i], O_RDWR | O_CREAT) >= 0);
    }
}

static void furnish_unix(struct caller *caller)
{
    const struct mq_attr attributes = {.mq_maxmsg = 2, .mq_msgsize = 200};
    const struct sigaction action = {.sa_handler = (void (*)(int))(long)enter_handler};
    EXPECT(mkdir("folder", 0700) == 0 && mkfifo("fifo", 0600) == 0);
    for (int i = 0; i < RECENT; i++) {
        folders[i] = open(i == 0 ? "folder" : ".", O_RDONLY);
        queues[i] = system_call(SYS_queue_open, names[i], O_RDWR | O_CREAT, &attributes);
        for (int kind = 0; kind < IPC_KINDS; kind++)
            ipc_ids[kind][i] = system_call(SYS_ipc_get, kind, i, 4, IPC_CREAT);
    }
    for (int i = 0; i < OPENED_COUNT; i++)
        opened[i] =
            open(i == 0 ? "fifo" : "a", O_RDWR | O_CREAT | ONE_OF(caller, 0, O_NONBLOCK), 0600);
    for (size_t i = 0; i < COUNT_OF(handled_signals); i++)
        EXPECT_OK(
            system_call(SYS_signal_set_action, handled_signals[i], &action, NULL, enter_handler));
}

/* Starts more threads as the others block, and leaves all signals to them. */
static void *play_round(void *seed)
{
    struct caller caller = {.random = (uint64_t)seed};
    struct thread_schedule nurse = {.priority = 3, .affinity = ~0u};
    furnish(&caller);
    furnish_unix(&caller);
    EXPECT_OK(system_call(SYS_signal_set_mask, SIG_SETMASK, -1L, NULL));
    EXPECT_OK(system_call(SYS_thread_set_schedule, 0, &nurse));
    for (long seen = -1; tally->births < BIRTH_LIMIT && tally->calls < CALLS_IN_A_ROUND;) {
        if (tally->births < FIRST_THREADS || tally->calls - seen < 10) {
            describe_thread(&caller);
            caller.start.inherit = false;
            caller.start.schedule = (struct thread_schedule){.affinity = ~0u};
            ids[below(&caller, ID_COUNT)] = system_call(SYS_thread_create, &caller.start);
        }
        seen = tally->calls;
        if (tally->births >= FIRST_THREADS)
            system_call(SYS_sleep, system_call(SYS_clock, CLOCK_SINCE_BOOT) + MILLISECOND);
    }
    system_call(SYS_thread_exit); /* what remains may be reported as a deadlock */
    return NULL;
}

/* Whether the job is making calls, or its first thread is there to start more threads. */
static bool is_busy(pid_t job)
{
    static struct thread_info rows[2 * BIRTH_LIMIT];
    static long calls_seen;
    bool busy = calls_seen != tally->calls;
    calls_seen = tally->calls;
    for (long i = system_call(SYS_list_threads, rows, COUNT_OF(rows)) - 1; i >= 0; i--)
        busy |= rows[i].id == job;
    return busy;
}

static long run_round(uint64_t seed)
{
    tally->calls = tally->births = tally->forks = 0;
    pid_t job = spawn_in_job(0, play_round, (void *)seed);
    WAIT_UNTIL(tally->births > 0);
    while (tally->calls < CALLS_IN_A_ROUND && is_busy(job)) {
        usleep(2000);
        kill(-job, SIGCONT); /* it may have stopped itself */
    }
    EXPECT_OK(kill(-job, SIGKILL));
    reap(job);
    WAIT_UNTIL(system_now().processes == 1);
    remove_leftovers();
    return tally->calls;
}

/* How deep the calls get. A few never return, or are for the shell only. */
static int kinds_that_succeeded(void)
{
    int kinds = 0;
    for (long number = 0; number < SYSTEM_CALL_COUNT; number++)
        kinds += tally->has_succeeded[number];
    return kinds;
}

int main(int argc, char **argv)
{
    const uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    long end = now_on(CLOCK_MONOTONIC) + (argc > 2 ? atol(argv[2]) * SECOND : 0), total = 0;
    struct thread_schedule above_all = {.priority = PRIORITY_MAX, .affinity = ~0u};
    EXPECT_OK(system_call(SYS_thread_set_schedule, 0, &above_all));
    referee = getpid();
    private_memory(PAGE, PROT_NONE, 0); /* the first mapping is where a wild power of two points */
    tally = shared_memory(sizeof *tally);
    memset(long_name, 'x', sizeof long_name - 1);
    read_declarations();

    struct system_info before = starting_counts();
    uint64_t random = seed;
    while (total < FEWEST_CALLS || kinds_that_succeeded() < FEWEST_KINDS ||
           now_on(CLOCK_MONOTONIC) < end) {
        total += run_round(random_next(&random));
        expect_no_leak(before);
        system_call(SYS_misuse, MISUSE_BAD_JOIN, 0); /* uses up the warnings, which are slow */
    }
    printf("seed %lu: %ld calls, successes of %d kinds, and no leak\n", seed, total,
           kinds_that_succeeded());
    printf("never seen to succeed:");
    for (long number = 0; number < SYSTEM_CALL_COUNT; number++) {
        if (!tally->has_succeeded[number])
            printf(" %s", calls[number].name);
    }
    printf("\n");
}
