/* A contest: threads take one lock as often as they can, for a set time. */
#pragma once

#include "problems/support/problem.h"

enum { MOST_THREADS = 64 };

extern int threads, milliseconds, short_section, long_section;

void print_columns(void);
/* Holds a contest with the short section and one with the long, and prints a row for each. */
void compare_sections(const char *name, void (*lock)(void), void (*unlock)(void));

/* The variants. */
void spinning(void);
void sleeping(void);
void adaptive(void);
