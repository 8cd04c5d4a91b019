/* One of Linux's other names for <unistd.h>, or for a part of it. */
#pragma once

#include <unistd.h>
