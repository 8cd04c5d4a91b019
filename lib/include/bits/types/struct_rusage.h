/* One of Linux's other names for <sys/resource.h>, or for a part of it. */
#pragma once

#include <sys/resource.h>
