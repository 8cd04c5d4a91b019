/* The one kind of socket that needs no network: a connected pair. */
#include "posix/file.h"

#include <sys/socket.h>

enum { TYPE_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC };

PUBLIC int socketpair(int family, int type, int protocol, int descriptors[2])
{
    if (family != AF_UNIX)
        return status_of(EOPNOTSUPP);
    if (protocol != 0 && protocol != PF_UNIX)
        return status_of(EPROTONOSUPPORT);
    return int_result(
        system_call(SYS_socket_pair, descriptors, type & ~TYPE_FLAGS, type & TYPE_FLAGS));
}

PUBLIC int shutdown(int descriptor, int how)
{
    return int_result(system_call(SYS_socket_shutdown, descriptor, how));
}

static long transfer(int call, int descriptor, const void *bytes, size_t size, int flags)
{
    if (flags & (MSG_OOB | MSG_TRUNC))
        return -EOPNOTSUPP;
    return cancellation_point(system_call(call, descriptor, bytes, size, flags));
}

static ssize_t receive(int descriptor, char *bytes, size_t size, int flags)
{
    bool wants_all = (flags & (MSG_WAITALL | MSG_PEEK)) == MSG_WAITALL &&
                     system_call(SYS_socket_type, descriptor) == SOCK_STREAM;
    size_t done = 0;
    long result;
    do {
        result = transfer(SYS_socket_receive, descriptor, bytes + done, size - done, flags);
    } while (result > 0 && (done += result) < size && wants_all);
    return done > 0 ? (ssize_t)done : __baton_with_errno(result);
}

PUBLIC ssize_t send(int descriptor, const void *bytes, size_t size, int flags)
{
    return __baton_with_errno(transfer(SYS_socket_send, descriptor, bytes, size, flags));
}

PUBLIC ssize_t recv(int descriptor, void *bytes, size_t size, int flags)
{
    return receive(descriptor, bytes, size, flags);
}

/* The ends have no addresses. */
PUBLIC ssize_t sendto(int descriptor, const void *bytes, size_t size, int flags,
                      const struct sockaddr *address, socklen_t length)
{
    if (address != NULL && length > 0 && system_call(SYS_socket_type, descriptor) > 0)
        return status_of(EISCONN);
    return __baton_with_errno(transfer(SYS_socket_send, descriptor, bytes, size, flags));
}

PUBLIC ssize_t recvfrom(int descriptor, void *restrict bytes, size_t size, int flags,
                        struct sockaddr *restrict address, socklen_t *restrict length)
{
    if (address != NULL && length != NULL)
        *length = 0;
    return receive(descriptor, bytes, size, flags);
}
