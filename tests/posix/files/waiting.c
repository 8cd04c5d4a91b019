// FIFOs, descriptors that do not block, poll and select.
#include "scratch.h"

#include <poll.h>
#include <sys/select.h>

enum { PIPE_SIZE = 65536 };

static int events_of(int descriptor)
{
    struct pollfd entry = {descriptor, POLLIN | POLLOUT, -1};
    int count = poll(&entry, 1, 0);
    EXPECT_EQUAL(count, entry.revents != 0);
    return entry.revents;
}

ROUTINE(say_hello, write(must_open("queue", O_WRONLY), "hello", 5))
ROUTINE(hear_hello, holds("queue", "hello"))
ROUTINE(open_to_read, open("queue", O_RDONLY))

static void test_rendezvous(void)
{
    EXPECT(mkfifo("queue", 0666) == 0 && S_ISFIFO(stat_of("queue").st_mode));
    EXPECT_ERRNO(mknod("queue", S_IFIFO | 0666, 0), EEXIST);
    pid_t writer = spawn_blocked(say_hello, NULL);
    int reading = must_open("queue", O_RDONLY);
    EXPECT(gives(reading, "hello") && gives(reading, "") && reap(writer) == 5);
    EXPECT_ERRNO(lseek(reading, 0, SEEK_SET), ESPIPE);
    EXPECT_OK(close(reading));

    pid_t reader = spawn_blocked(hear_hello, NULL);
    make_file("queue", "hello"); /* it may have come and gone before the reader runs */
    EXPECT_EQUAL(reap(reader), true);

    reader = spawn_blocked(hear_hello, NULL);
    EXPECT(kill(reader, SIGKILL) == 0 && reap(reader) == -SIGKILL);
    expect_cancelled(start_blocked(open_to_read, NULL));
    EXPECT_ERRNO(open("queue", O_WRONLY | O_NONBLOCK), ENXIO);
}

static void test_fifo_without_blocking(void)
{
    int reading = must_open("queue", O_RDONLY | O_NONBLOCK);
    EXPECT(gives(reading, "") && events_of(reading) == 0);
    int writing = must_open("queue", O_WRONLY | O_NONBLOCK);
    EXPECT_ERRNO(read(reading, &(char){0}, 1), EAGAIN);
    put(writing, "left behind");
    EXPECT(events_of(reading) == POLLIN && events_of(writing) == POLLOUT);
    EXPECT(close(writing) == 0 && events_of(reading) == (POLLIN | POLLHUP));
    writing = must_open("queue", O_WRONLY);
    EXPECT(close(reading) == 0 && signal(SIGPIPE, SIG_IGN) != SIG_ERR);
    EXPECT_ERRNO(write(writing, "x", 1), EPIPE);
    EXPECT_OK(close(writing));

    int both = must_open("queue", O_RDWR);
    EXPECT(events_of(both) == POLLOUT && unlink("queue") == 0);
    put(both, "self");
    EXPECT(gives(both, "self"));
}

static void test_full_pipe(void)
{
    static char bytes[PIPE_SIZE + 1];
    int ends[2];
    EXPECT(pipe2(ends, O_NONBLOCK | O_CLOEXEC) == 0 && fcntl(ends[1], F_GETFD) == FD_CLOEXEC);
    int size = fcntl(ends[1], F_GETPIPE_SZ);
    EXPECT(size <= PIPE_SIZE && write(ends[1], bytes, size + 1) == size);
    EXPECT_ERRNO(write(ends[1], bytes, 1), EAGAIN);
    EXPECT(events_of(ends[1]) == 0 && read(ends[0], bytes, size) == size);
    EXPECT(close(ends[0]) == 0 && events_of(ends[1]) == (POLLOUT | POLLERR));
    EXPECT_EQUAL(events_of(ends[0]), POLLNVAL);
    EXPECT_EQUAL(events_of(must_open("plain", O_RDONLY | O_CREAT)), POLLIN | POLLOUT);
}

static int first[2], second[2];

static void *await_either(void *unused)
{
    (void)unused;
    struct pollfd entries[] = {{first[0], POLLIN, 0}, {-1, POLLIN, 1}, {second[0], POLLIN, 0}};
    EXPECT(poll(entries, 3, -1) == 1 && entries[0].revents == 0 && entries[1].revents == 0);
    return (void *)(long)entries[2].revents;
}

static void *select_either(void *time)
{
    fd_set set;
    FD_ZERO(&set);
    FD_SET(first[0], &set);
    FD_SET(second[0], &set);
    long count = select(second[0] + 1, &set, NULL, NULL, time);
    EXPECT(!FD_ISSET(first[0], &set) && !!FD_ISSET(second[0], &set) == count);
    return (void *)count;
}

static void test_waiting_for_several(void)
{
    EXPECT(pipe(first) == 0 && pipe(second) == 0);
    struct timeval time = {0, 5000};
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, poll(&(struct pollfd){first[0], POLLIN, 0}, 1, 5), 0);
    EXPECT_AFTER_DEADLINE(CLOCK_MONOTONIC, select_either(&time), 0);
    EXPECT(time.tv_sec == 0 && time.tv_usec == 0);
    expect_cancelled(start_blocked(await_either, NULL));

    pthread_t poller = start_blocked(await_either, NULL);
    pthread_t selector = start_blocked(select_either, NULL);
    put(second[1], "x");
    EXPECT(finish(poller) == POLLIN && finish(selector) == 1 && gives(second[0], "x"));
    poller = start_blocked(await_either, NULL);
    EXPECT(close(second[1]) == 0 && finish(poller) == POLLHUP && select_either(NULL) != NULL);

    fd_set closed;
    FD_ZERO(&closed);
    FD_SET(second[1], &closed);
    EXPECT_ERRNO(select(second[1] + 1, NULL, &closed, NULL, NULL), EBADF);
}

int main(void)
{
    enter_scratch();
    test_rendezvous();
    test_fifo_without_blocking();
    test_full_pipe();
    test_waiting_for_several();
}
