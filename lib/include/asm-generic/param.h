/* One of Linux's other names for <sys/param.h>, or for a part of it. */
#pragma once

#include <sys/param.h>
