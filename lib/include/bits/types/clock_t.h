/* One of Linux's other names for <sys/types.h>, or for a part of it. */
#pragma once

#include <sys/types.h>
