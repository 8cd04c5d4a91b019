/* One of Linux's other names for <signal.h>, or for a part of it. */
#pragma once

#include <signal.h>
