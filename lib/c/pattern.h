/* A shell's patterns. */
#pragma once

#include <fnmatch.h>

/* As fnmatch. */
int __baton_match_name(const char *pattern, const char *name, int flags);
