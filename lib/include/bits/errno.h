/* One of Linux's other names for <errno.h>, or for a part of it. */
#pragma once

#include <errno.h>
