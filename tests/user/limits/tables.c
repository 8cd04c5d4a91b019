// options: -I lib
/* Each fixed limit can be reached, and one step more is an error. */
#include "../support/survival.h"

enum { THREADS_KEPT_FOR_SHELL = 32 };

static void *use_up_descriptors(void *unused)
{
    int last = 0, ends[2];
    for (int next; (next = dup(0)) >= 0;)
        last = next;
    EXPECT_EQUAL(errno, EMFILE);
    EXPECT_EQUAL(last, DESCRIPTOR_LIMIT - 1);
    close(last);
    EXPECT_ERRNO(pipe(ends), EMFILE);
    EXPECT_EQUAL(dup(0), last);
    return unused;
}

static void *pass_long_arguments(void *unused)
{
    static char word[ARGUMENT_LIMIT];
    memset(word, '0', sizeof word - 1);
    EXPECT_ERRNO(execl("sleep", "sleep", word, NULL), E2BIG);
    word[sizeof word - 64] = '\0';
    EXPECT_OK(execl("sleep", "sleep", word, NULL));
    return unused;
}

static void *use_long_names(void *unused)
{
    char name[NAME_LIMIT + 1] = "";
    memset(name, 'x', NAME_LIMIT);
    EXPECT_EQUAL(system_call(SYS_shm_open, name, O_CREAT), -ENAMETOOLONG);
    EXPECT(system_call(SYS_shm_open, name + 1, O_CREAT) >= 0);
    EXPECT_OK(system_call(SYS_shm_unlink, name + 1));
    return unused;
}

/* It touches no stack, so all can share one. */
__attribute__((naked)) static void sleep_for_ever(void)
{
    __asm__("mov %edi, %eax; mov $-1, %rdi; syscall");
}

static void *use_up_threads(void *unused)
{
    static struct thread_block block;
    struct thread_start start = {.entry = (user_address)sleep_for_ever,
                                 .argument = SYS_sleep,
                                 .block = (user_address)&block,
                                 .inherit = true};
    long result;
    while ((result = system_call(SYS_thread_create, &start)) > 0)
        continue;
    EXPECT_EQUAL(result, -EAGAIN);
    EXPECT_EQUAL(system_now().threads, THREAD_LIMIT - THREADS_KEPT_FOR_SHELL);
    EXPECT_ERRNO(fork(), EAGAIN);
    return unused;
}

enum { JOBS = 63 };

static sem_t *entered;

static void *enter_and_stay(void *unused)
{
    EXPECT_OK(sem_post(entered));
    sleep(NEVER_MILLISECONDS / 1000);
    return unused;
}

ROUTINE(enter_job, baton_job_enter(0))

static void use_up_jobs(void)
{
    pid_t jobs[JOBS];
    entered = shared_memory(sizeof *entered);
    for (int i = 0; i < JOBS; i++) {
        jobs[i] = spawn_in_job(0, enter_and_stay, NULL);
        EXPECT_OK(sem_wait(entered));
    }
    EXPECT_EQUAL(reap(spawn(enter_job, NULL)), EAGAIN);
    for (int i = 0; i < JOBS; i++)
        EXPECT(kill(jobs[i], SIGKILL) == 0 && reap(jobs[i]) == -SIGKILL);
}

int main(void)
{
    EXPECT_OK(run_as_job(use_up_descriptors, NULL));
    EXPECT_OK(run_as_job(pass_long_arguments, NULL));
    EXPECT_OK(run_as_job(use_long_names, NULL));
    EXPECT_OK(run_as_job(use_up_threads, NULL));
    use_up_jobs();
}
