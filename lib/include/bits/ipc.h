/* One of Linux's other names for <sys/ipc.h>, or for a part of it. */
#pragma once

#include <sys/ipc.h>
