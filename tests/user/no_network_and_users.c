// input: one
// input: two
// report: \Awarning: Baton has no network, so this program cannot use sockets\nlabel: shown 1\n\Z
/* Where Baton answers unlike Linux, or as Linux answers only root: sockets, the log and users. */
#include "../posix/expect.h"

#include <netdb.h>
#include <stdio_ext.h>
#include <syslog.h>

char *gets(char *line);

int main(void)
{
    struct addrinfo *found;
    EXPECT_ERRNO(socket(AF_INET, SOCK_STREAM, 0), EAFNOSUPPORT);
    EXPECT_ERRNO(socket(AF_UNIX, SOCK_STREAM, 0), EAFNOSUPPORT);
    EXPECT_EQUAL(getaddrinfo("localhost", "80", NULL, &found), EAI_FAIL);

    openlog("label", 0, LOG_USER);
    setlogmask(LOG_UPTO(LOG_INFO));
    syslog(LOG_INFO, "shown %d", 1);
    syslog(LOG_DEBUG, "hidden");

    char line[8];
    ungetc('x', stdin);
    __fpurge(stdin);
    EXPECT_OK(strcmp(gets(line), "one"));
    EXPECT_OK(strcmp(gets(line), "two"));
    EXPECT(gets(line) == NULL);
}
