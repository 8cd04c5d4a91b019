/* Small macros from BSD. */
#pragma once

#include <limits.h>
#include <sys/types.h>

#define MAXPATHLEN PATH_MAX
#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#define howmany(size, unit) (((size) + (unit)-1) / (unit))
#define roundup(size, unit) (howmany(size, unit) * (unit))
#define powerof2(value) ((((value)-1) & (value)) == 0)
