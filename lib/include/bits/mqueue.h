/* One of Linux's other names for <mqueue.h>, or for a part of it. */
#pragma once

#include <mqueue.h>
