/* One of Linux's other names for <syslog.h>, or for a part of it. */
#pragma once

#include <syslog.h>
