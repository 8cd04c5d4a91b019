/* One of Linux's other names for <limits.h>, or for a part of it. */
#pragma once

#include <limits.h>
