/* One of Linux's other names for <sys/time.h>, or for a part of it. */
#pragma once

#include <sys/time.h>
