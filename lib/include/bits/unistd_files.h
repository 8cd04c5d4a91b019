/* The part of <unistd.h> that is about descriptors and files. */
#pragma once

#include <stddef.h>
#include <sys/types.h>

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
int close(int);
int pipe(int[2]);
int dup(int);
int dup2(int, int);
int isatty(int);
int ftruncate(int, off_t);
