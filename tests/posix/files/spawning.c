/* posix_spawn, with its changes to descriptors and signals. */
#include "scratch.h"

#include <spawn.h>

static int run(const posix_spawn_file_actions_t *actions, const char *command)
{
    pid_t child;
    char *argv[] = {"sh", "-c", (char *)command, NULL};
    EXPECT_OK(posix_spawn(&child, "/bin/sh", actions, NULL, argv, (char *[]){"A=b", NULL}));
    return reap(child);
}

static void descriptors(void)
{
    posix_spawn_file_actions_t actions;
    int input = (make_file("in", "text\n"), must_open("in", O_RDONLY | O_CLOEXEC));
    EXPECT_OK(posix_spawn_file_actions_init(&actions));
    EXPECT_OK(posix_spawn_file_actions_adddup2(&actions, input, 0));
    EXPECT_OK(posix_spawn_file_actions_addopen(&actions, 1, "out", O_WRONLY | O_CREAT, 0600));
    for (int descriptor = 3; descriptor < 10; descriptor++)
        EXPECT_OK(posix_spawn_file_actions_addclose(&actions, descriptor));
    EXPECT_EQUAL(posix_spawn_file_actions_addclose(&actions, -1), EBADF);
    EXPECT_EQUAL(run(&actions, "cat; echo $A; exit 3"), 3);
    EXPECT(holds("out", "text\nb\n"));

    char *argv[] = {"true", NULL};
    EXPECT_OK(posix_spawn_file_actions_addopen(&actions, 0, "none", O_RDONLY, 0));
    EXPECT_EQUAL(posix_spawnp(NULL, "true", &actions, NULL, argv, environ), ENOENT);
    EXPECT_EQUAL(posix_spawnp(NULL, "no such program", NULL, NULL, argv, environ), ENOENT);
    EXPECT_ERRNO(wait(NULL), ECHILD);
    EXPECT_OK(posix_spawn_file_actions_destroy(&actions));
}

static void signals(void)
{
    pid_t child;
    posix_spawnattr_t attributes;
    sigset_t first = only(SIGUSR1), second = only(SIGUSR2);
    signal(SIGUSR2, SIG_IGN);
    EXPECT_OK(posix_spawnattr_init(&attributes));
    EXPECT_OK(posix_spawnattr_setsigmask(&attributes, &first));
    EXPECT_OK(posix_spawnattr_setsigdefault(&attributes, &second));
    EXPECT_OK(posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                                        POSIX_SPAWN_SETPGROUP));
    EXPECT_OK(posix_spawnp(&child, "sleep", NULL, &attributes, (char *[]){"sleep", "999", NULL},
                           environ));
    EXPECT_EQUAL(getpgid(child), child);
    EXPECT(kill(child, SIGUSR1) == 0 && kill(child, SIGUSR2) == 0);
    EXPECT_EQUAL(reap(child), -SIGUSR2);
}

int main(void)
{
    enter_scratch();
    descriptors();
    signals();
}
