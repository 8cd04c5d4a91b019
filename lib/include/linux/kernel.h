/* One of Linux's other names for <sys/sysinfo.h>, or for a part of it. */
#pragma once

#include <sys/sysinfo.h>
