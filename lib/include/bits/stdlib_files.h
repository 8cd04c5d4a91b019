/* The part of <stdlib.h> that is about files. */
#pragma once

#include <features.h>

#ifdef __USE_POSIX
int mkstemp(char *);
int mkstemps(char *, int);
char *mkdtemp(char *);
char *mktemp(char *);
char *realpath(const char *__restrict, char *__restrict);
#endif

#ifdef _GNU_SOURCE
int mkostemp(char *, int);
#endif
