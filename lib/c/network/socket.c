/* What a program meets when it tries to use the network that Baton does not have. */
#define _GNU_SOURCE
#include <netdb.h>

#include "c/stdio/stream.h"

__thread int __baton_host_error;

static void explain(void)
{
    static atomic_flag said = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&said))
        __baton_complain("warning: Baton has no network, so this program cannot use sockets\n");
}

static int cannot_open(void)
{
    explain();
    return status_of(EAFNOSUPPORT);
}

static int refuse(int descriptor)
{
    long type = system_call(SYS_socket_type, descriptor);
    return status_of(type < 0 ? (int)-type : EOPNOTSUPP);
}

static void *not_found(void)
{
    explain();
    h_errno = NO_RECOVERY;
    return NULL;
}

static const char *describe(int error)
{
    return error == 0 ? "Success" : "Baton has no network";
}
PUBLIC_ALIAS(gai_strerror, describe);
PUBLIC_ALIAS(hstrerror, describe);

PUBLIC void herror(const char *prefix)
{
    bool has_prefix = prefix != NULL && *prefix != '\0';
    __baton_complain("%s%s%s\n", has_prefix ? prefix : "", has_prefix ? ": " : "",
                     describe(h_errno));
}

/* Each of these fails whatever it is given, so most of their parameters go unused. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

PUBLIC int socket(int family, int type, int protocol)
{
    return cannot_open();
}

#define NEEDS_SOCKET(type, name, ...)                                                              \
    PUBLIC type name(int descriptor, __VA_ARGS__)                                                  \
    {                                                                                              \
        return refuse(descriptor);                                                                 \
    }

NEEDS_SOCKET(int, bind, const struct sockaddr *address, socklen_t length)
NEEDS_SOCKET(int, listen, int backlog)
NEEDS_SOCKET(int, accept, struct sockaddr *address, socklen_t *length)
NEEDS_SOCKET(int, accept4, struct sockaddr *address, socklen_t *length, int flags)
NEEDS_SOCKET(int, connect, const struct sockaddr *address, socklen_t length)
NEEDS_SOCKET(int, getsockname, struct sockaddr *address, socklen_t *length)
NEEDS_SOCKET(int, getpeername, struct sockaddr *address, socklen_t *length)
NEEDS_SOCKET(int, getsockopt, int level, int option, void *value, socklen_t *size)
NEEDS_SOCKET(int, setsockopt, int level, int option, const void *value, socklen_t size)
NEEDS_SOCKET(ssize_t, sendmsg, const struct msghdr *message, int flags)
NEEDS_SOCKET(ssize_t, recvmsg, struct msghdr *message, int flags)

PUBLIC int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                       struct addrinfo **found)
{
    *found = not_found();
    return EAI_FAIL;
}

/* The only list that getaddrinfo gives is the empty one. */
PUBLIC void freeaddrinfo(struct addrinfo *list)
{
}

PUBLIC int getnameinfo(const struct sockaddr *address, socklen_t length, char *host,
                       socklen_t host_size, char *service, socklen_t service_size, int flags)
{
    explain();
    return EAI_FAIL;
}

PUBLIC struct hostent *gethostbyname(const char *name)
{
    return not_found();
}

PUBLIC struct hostent *gethostbyaddr(const void *address, socklen_t length, int family)
{
    return not_found();
}

PUBLIC struct servent *getservbyname(const char *name, const char *protocol)
{
    return not_found();
}

PUBLIC struct protoent *getprotobyname(const char *name)
{
    return not_found();
}
