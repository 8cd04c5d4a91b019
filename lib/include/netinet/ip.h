/* One of Linux's other names for <netinet/in.h>, or for a part of it. */
#pragma once

#include <netinet/in.h>
