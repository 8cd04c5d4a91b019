/* One of Linux's other names for <sys/socket.h>, or for a part of it. */
#pragma once

#include <sys/socket.h>
