/* One of Linux's other names for <sys/msg.h>, or for a part of it. */
#pragma once

#include <sys/msg.h>
