/* One of Linux's other names for <sys/prctl.h>, or for a part of it. */
#pragma once

#include <sys/prctl.h>
