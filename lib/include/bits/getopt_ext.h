/* One of Linux's other names for <getopt.h>, or for a part of it. */
#pragma once

#include <getopt.h>
