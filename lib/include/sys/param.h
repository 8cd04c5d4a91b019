/* Small macros from BSD. */
#pragma once

#include <endian.h>
#include <limits.h>
#include <signal.h>
#include <sys/types.h>

#define MAXPATHLEN PATH_MAX
#define MAXHOSTNAMELEN HOST_NAME_MAX
#define NBBY CHAR_BIT
#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#define howmany(size, unit) (((size) + (unit)-1) / (unit))
#define roundup(size, unit) (howmany(size, unit) * (unit))
#define powerof2(value) ((((value)-1) & (value)) == 0)
