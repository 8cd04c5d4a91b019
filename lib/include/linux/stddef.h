/* One of Linux's other names for <stddef.h>, or for a part of it. */
#pragma once

#include <stddef.h>
