/* Looking into a stream, as on Linux. */
#pragma once

#include <stdio.h>

/* Drops what was read ahead, and what waits to be written. */
void __fpurge(FILE *);
size_t __fpending(FILE *);
int __flbf(FILE *);
int __freadable(FILE *);
int __fwritable(FILE *);
