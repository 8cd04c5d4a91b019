/* A header of zlib's, which some editors insert because on Linux it brings these in. */
#pragma once

#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <sys/types.h>
#include <unistd.h>
