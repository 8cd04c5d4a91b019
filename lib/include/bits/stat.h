/* One of Linux's other names for <sys/stat.h>, or for a part of it. */
#pragma once

#include <sys/stat.h>
