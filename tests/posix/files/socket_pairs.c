/* Socket pairs of each type. */
#include "../expect.h"

#include <poll.h>
#include <sys/socket.h>

enum { LARGE = 500000, MESSAGE = 20000 };

static int ends[2];
static char bytes[LARGE];

ROUTINE(send_much, send(ends[1], bytes, LARGE, 0) != LARGE)

static int events_at(int descriptor)
{
    struct pollfd entry = {descriptor, POLLIN | POLLOUT, 0};
    EXPECT(poll(&entry, 1, 0) >= 0);
    return entry.revents;
}

static void stream(void)
{
    EXPECT_OK(socketpair(AF_UNIX, SOCK_STREAM, 0, ends));
    EXPECT_EQUAL(events_at(ends[0]), POLLOUT);
    EXPECT_ERRNO(recv(ends[0], bytes, 1, MSG_DONTWAIT), EAGAIN);
    EXPECT_EQUAL(write(ends[1], "ab", 2) + send(ends[1], "cd", 2, 0), 4);
    EXPECT_EQUAL(recv(ends[0], bytes, 9, MSG_PEEK), 4);
    EXPECT_EQUAL(read(ends[0], bytes, 3), 3);
    EXPECT(read(ends[0], bytes, 3) == 1 && bytes[0] == 'd');
    pid_t child = spawn(send_much, NULL);
    EXPECT_EQUAL(recv(ends[0], bytes, LARGE, MSG_WAITALL), LARGE);
    EXPECT_OK(reap(child));

    EXPECT_OK(shutdown(ends[1], SHUT_WR));
    EXPECT_EQUAL(read(ends[0], bytes, 1), 0);
    EXPECT_EQUAL(reap(spawn(send_much, NULL)), -SIGPIPE);
    EXPECT_EQUAL(write(ends[0], "x", 1) + read(ends[1], bytes, 9), 2);
    EXPECT_OK(close(ends[1]));
    EXPECT_EQUAL(events_at(ends[0]), POLLIN | POLLOUT | POLLHUP);
    EXPECT_ERRNO(send(ends[0], "x", 1, MSG_NOSIGNAL), EPIPE);
}

static void messages(int type, int error_once_closed)
{
    EXPECT_OK(socketpair(AF_UNIX, type | SOCK_NONBLOCK, 0, ends));
    EXPECT_EQUAL(write(ends[0], "abc", 3) + write(ends[0], bytes, MESSAGE), 3 + MESSAGE);
    EXPECT_EQUAL(read(ends[1], bytes, 2), 2);
    EXPECT_EQUAL(recv(ends[1], bytes, LARGE, 0), MESSAGE);
    EXPECT_ERRNO(read(ends[1], bytes, 1), EAGAIN);
    EXPECT_OK(close(ends[1]));
    EXPECT_ERRNO(send(ends[0], "x", 1, MSG_NOSIGNAL), error_once_closed);
}

int main(void)
{
    stream();
    messages(SOCK_DGRAM, ECONNREFUSED);
    messages(SOCK_SEQPACKET, EPIPE);
    EXPECT_OK(pipe(ends));
    EXPECT_ERRNO(send(ends[1], "x", 1, 0), ENOTSOCK);
}
