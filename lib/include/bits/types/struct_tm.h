/* One of Linux's other names for <time.h>, or for a part of it. */
#pragma once

#include <time.h>
