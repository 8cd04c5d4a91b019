/* One of Linux's other names for <string.h>, or for a part of it. */
#pragma once

#include <string.h>
