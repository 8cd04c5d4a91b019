/* One of Linux's other names for <sched.h>, or for a part of it. */
#pragma once

#include <sched.h>
