/* One of Linux's other names for <fcntl.h>, or for a part of it. */
#pragma once

#include <fcntl.h>
