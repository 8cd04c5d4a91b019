/* One of Linux's other names for <sys/mman.h>, or for a part of it. */
#pragma once

#include <sys/mman.h>
