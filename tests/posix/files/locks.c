// cpus: 1 4
// Locks on files: flock, fcntl and lockf.
#include "scratch.h"

#include <sched.h>
#include <sys/file.h>

enum { WORKERS = 4, ROUNDS = 50 };

static int file;

static int lock(int command, int type, off_t start, off_t length)
{
    struct flock range = {.l_type = (short)type, .l_start = start, .l_len = length};
    return fcntl(file, command, &range);
}

ROUTINE(take_whole, flock(must_open("f", O_RDONLY), LOCK_EX))
ROUTINE(unlock_inherited, flock(file, LOCK_UN))

static void test_flock(void)
{
    int other = must_open("f", O_RDONLY);
    EXPECT(flock(file, LOCK_SH) == 0 && flock(other, LOCK_SH | LOCK_NB) == 0);
    EXPECT_ERRNO(flock(other, LOCK_EX | LOCK_NB), EWOULDBLOCK);
    EXPECT_ERRNO(flock(other, LOCK_NB), EINVAL);
    EXPECT(flock(file, LOCK_EX) == 0 && close(dup(file)) == 0);
    EXPECT_ERRNO(flock(other, LOCK_SH | LOCK_NB), EWOULDBLOCK);
    EXPECT(reap(spawn(unlock_inherited, NULL)) == 0 && flock(other, LOCK_EX | LOCK_NB) == 0);

    pthread_t waiter = start_blocked(take_whole, NULL);
    EXPECT(lock(F_SETLK, F_WRLCK, 0, 0) == 0 && close(other) == 0 && finish(waiter) == 0);
}

/* Gives the letter r, w or - for each of the first bytes, as another process finds them. */
static void *survey(void *expected)
{
    for (const char *letter = expected; *letter != '\0'; letter++) {
        struct flock range = {.l_type = F_WRLCK, .l_start = letter - (char *)expected, .l_len = 1};
        EXPECT_OK(fcntl(file, F_GETLK, &range));
        EXPECT_EQUAL(range.l_type == F_UNLCK ? '-' : range.l_type == F_RDLCK ? 'r' : 'w', *letter);
        EXPECT(*letter == '-' || range.l_pid == getppid());
    }
    return NULL;
}

static void *length_of_first(void *unused)
{
    struct flock range = {.l_type = F_WRLCK};
    EXPECT_OK(fcntl(file, F_GETLK, &range));
    return (char *)unused + range.l_len;
}

ROUTINE(try_to_read, lock(F_SETLK, F_RDLCK, (long)argument, 1) == 0 ? 0 : errno)

static void test_ranges(void)
{
    EXPECT(reap(spawn(survey, "--")) == 0 && lock(F_SETLK, F_WRLCK, 1, 6) == 0);
    EXPECT(lock(F_SETLK, F_RDLCK, 2, 2) == 0 && lock(F_SETLK, F_UNLCK, 6, -1) == 0);
    EXPECT_OK(reap(spawn(survey, "-wrrw-w-")));
    EXPECT(reap(spawn(try_to_read, (void *)1)) == EAGAIN && !reap(spawn(try_to_read, (void *)2)));
    EXPECT(lock(F_SETLK, F_WRLCK, 2, 4) == 0 && reap(spawn(length_of_first, NULL)) == 6);
    EXPECT_ERRNO(lock(F_SETLK, F_WRLCK, -1, 1), EINVAL);
    EXPECT_ERRNO(lock(F_SETLK, 9, 0, 1), EINVAL);

    int reading = must_open("f", O_RDONLY);
    EXPECT_ERRNO(lockf(reading, F_LOCK, 0), EBADF);
    EXPECT(close(reading) == 0 && reap(spawn(survey, "--------")) == 0);
    EXPECT(lseek(file, 2, SEEK_SET) == 2 && lockf(file, F_TLOCK, 0) == 0);
    EXPECT(reap(spawn(survey, "--www")) == 0 && lock(F_SETLK, F_UNLCK, 0, 0) == 0);
}

ROUTINE(take_first, lock(F_SETLKW, F_WRLCK, 0, 1))

static void *take_both(void *unused)
{
    EXPECT(lock(F_SETLK, F_WRLCK, 1, 1) == 0 && lock(F_SETLKW, F_WRLCK, 0, 1) == 0);
    return unused;
}

static void test_deadlock(void)
{
    EXPECT_OK(lock(F_SETLK, F_WRLCK, 0, 1));
    pid_t child = spawn_blocked(take_both, NULL), killed = spawn_blocked(take_first, NULL);
    EXPECT_ERRNO(lock(F_SETLKW, F_WRLCK, 1, 1), EDEADLK);
    EXPECT(kill(killed, SIGKILL) == 0 && reap(killed) == -SIGKILL);
    EXPECT_OK(lock(F_SETLK, F_UNLCK, 0, 1));
    EXPECT(reap(child) == 0 && lock(F_SETLK, F_WRLCK, 0, 0) == 0);
    EXPECT_OK(lock(F_SETLK, F_UNLCK, 0, 0));
}

static void *count_up(void *unused)
{
    for (int round = 0, count = 0; round < ROUNDS; round++) {
        EXPECT(lock(F_SETLKW, F_WRLCK, 0, 0) == 0 && pread(file, &count, sizeof count, 0) >= 0);
        count++;
        sched_yield();
        EXPECT(pwrite(file, &count, sizeof count, 0) > 0 && lock(F_SETLK, F_UNLCK, 0, 0) == 0);
    }
    return unused;
}

static void test_exclusion(void)
{
    pid_t workers[WORKERS];
    for (int i = 0; i < WORKERS; i++)
        workers[i] = spawn(count_up, NULL);
    for (int i = 0; i < WORKERS; i++)
        EXPECT_OK(reap(workers[i]));
    int count = 0;
    EXPECT(pread(file, &count, sizeof count, 0) > 0 && count == WORKERS * ROUNDS);
}

ROUTINE(test_with_lockf, lockf(file, F_TEST, 0) == 0 ? 0 : errno)

/* Some textbooks guard a pipe, or the terminal, with lockf. */
static void test_pipe(void)
{
    int ends[2];
    EXPECT_OK(pipe(ends));
    file = ends[1];
    EXPECT(lockf(file, F_LOCK, 0) == 0 && reap(spawn(test_with_lockf, NULL)) == EACCES);
    EXPECT(lockf(file, F_ULOCK, 0) == 0 && reap(spawn(test_with_lockf, NULL)) == 0);
}

int main(void)
{
    enter_scratch();
    file = must_open("f", O_RDWR | O_CREAT);
    test_flock();
    test_ranges();
    test_deadlock();
    test_exclusion();
    test_pipe();
}
