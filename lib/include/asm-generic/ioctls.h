/* One of Linux's other names for <sys/ioctl.h>, or for a part of it. */
#pragma once

#include <sys/ioctl.h>
