/* String functions from BSD. */
#pragma once

#include <stddef.h>

int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
int ffs(int);
int ffsl(long);
int ffsll(long long);

/* POSIX has dropped these two, so a program that asks for POSIX alone may use the names. */
#if defined _DEFAULT_SOURCE || defined _GNU_SOURCE ||                                              \
    !(defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE)
char *index(const char *, int);
char *rindex(const char *, int);
#endif
