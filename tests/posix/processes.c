// Processes and descriptors: wait, kill, pipe, dup, exec and daemon.
#include "expect.h"

#include <sys/stat.h>
#include <sys/syscall.h>

static int ends[2];

ROUTINE(exit_with, argument)
ROUTINE(sleep_for_ever, pause())
ROUTINE(is_child_of,
        getppid() == (long)argument && gettid() == getpid() && syscall(SYS_gettid) == getpid())
ROUTINE(raise_signal, raise((int)(long)argument))
ROUTINE(write_byte, write(ends[1], "x", 1))

static void test_ending(void)
{
    EXPECT_ERRNO(wait(NULL), ECHILD);
    EXPECT_EQUAL(reap(spawn(exit_with, (void *)0x1ff)), 0xff);
    EXPECT_EQUAL(reap(spawn(is_child_of, (void *)(long)getpid())), true);
    EXPECT_EQUAL(reap(spawn(raise_signal, (void *)SIGUSR1)), -SIGUSR1);
    EXPECT_EQUAL(reap(spawn(raise_signal, (void *)SIGCHLD)), 0);

    pid_t child = spawn(sleep_for_ever, NULL);
    EXPECT_EQUAL(waitpid(child, NULL, WNOHANG | WUNTRACED), 0);
    EXPECT_OK(kill(child, 0));
    EXPECT_ERRNO(kill(child, 999), EINVAL);
    EXPECT_OK(kill(child, SIGTERM));
    EXPECT_EQUAL(reap(child), -SIGTERM);
    EXPECT_ERRNO(kill(child, 0), ESRCH);
    EXPECT_ERRNO(waitpid(child, NULL, 0), ECHILD);
}

static void test_descriptors(void)
{
    char byte;
    struct stat status;
    EXPECT_OK(pipe(ends));
    EXPECT(fstat(ends[0], &status) == 0 && S_ISFIFO(status.st_mode));
    EXPECT(!isatty(ends[0]) && errno == ENOTTY);
    EXPECT(!isatty(99) && errno == EBADF);
    EXPECT_ERRNO(read(ends[1], &byte, 1), EBADF);
    EXPECT_ERRNO(dup2(ends[0], -1), EBADF);
    EXPECT_ERRNO(close(99), EBADF);
    EXPECT_EQUAL(dup2(ends[0], ends[0]), ends[0]);

    int copy = dup(ends[0]);
    EXPECT_OK(close(ends[0]));
    EXPECT_EQUAL(dup(copy), ends[0]); /* the lowest that is free */
    EXPECT_EQUAL(write_byte(NULL), 1);
    EXPECT(read(copy, &byte, 1) == 1 && byte == 'x');
    EXPECT(close(copy) == 0 && close(ends[0]) == 0);
    EXPECT_EQUAL(reap(spawn(write_byte, NULL)), -SIGPIPE);
}

static void *become_echo(void *with_list)
{
    dup2(ends[1], STDOUT_FILENO);
    if (with_list)
        execlp("echo", "echo", "a", "b", NULL);
    else
        execv("/bin/echo", (char *[]){"echo", "c", NULL});
    return (void *)1;
}

static void test_exec(void)
{
    char text[16] = "";
    EXPECT_ERRNO(execl("/no/such-program", "such-program", NULL), ENOENT);
    EXPECT_OK(pipe(ends));
    EXPECT_OK(reap(spawn(become_echo, text)));
    EXPECT_OK(reap(spawn(become_echo, NULL)));
    close(ends[1]);
    EXPECT(read(ends[0], text, sizeof text - 1) > 0 && strcmp(text, "a b\nc\n") == 0);
    EXPECT_EQUAL(read(ends[0], text, 1), 0);
}

static void *become_env(void *environment)
{
    char *words[] = {"env", NULL};
    dup2(ends[1], STDOUT_FILENO);
    clearenv();
    setenv("HUE", "red", true);
    if (environment)
        execve("/usr/bin/env", words, environment);
    else
        execv("/usr/bin/env", words);
    return (void *)1;
}

static void test_environment_passes_through_exec(void)
{
    char text[32] = "";
    EXPECT_OK(pipe(ends));
    EXPECT_OK(reap(spawn(become_env, NULL)));
    EXPECT_OK(reap(spawn(become_env, (char *[]){"HUE=blue", NULL})));
    EXPECT(read(ends[0], text, sizeof text - 1) > 0 && strcmp(text, "HUE=red\nHUE=blue\n") == 0);
}

static void *become_daemon(void *unused)
{
    char folder[8], byte;
    pid_t before = getpid();
    EXPECT(chdir("/tmp") == 0 && daemon(false, false) == 0);
    bool is_detached = getpid() != before && getsid(0) == getpid();
    bool is_silent = read(STDIN_FILENO, &byte, 1) == 0 && puts("lost") >= 0 && !fflush(stdout);
    bool has_moved = getcwd(folder, sizeof folder) && strcmp(folder, "/") == 0;
    if (is_detached && is_silent && has_moved)
        write_byte(NULL);
    return unused;
}

static void test_daemon(void)
{
    char byte;
    EXPECT_OK(pipe(ends));
    EXPECT_OK(reap(spawn(become_daemon, NULL)));
    close(ends[1]);
    EXPECT_EQUAL(read(ends[0], &byte, 1), 1);
    EXPECT_ERRNO(tcgetpgrp(ends[0]), ENOTTY);
    EXPECT_ERRNO(tcsetpgrp(ends[0], getpgrp()), ENOTTY);
}

int main(void)
{
    test_ending();
    test_descriptors();
    test_exec();
    test_environment_passes_through_exec();
    test_daemon();
}
