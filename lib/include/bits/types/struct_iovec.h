/* One of Linux's other names for <sys/uio.h>, or for a part of it. */
#pragma once

#include <sys/uio.h>
