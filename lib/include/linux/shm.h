/* One of Linux's other names for <sys/shm.h>, or for a part of it. */
#pragma once

#include <sys/shm.h>
