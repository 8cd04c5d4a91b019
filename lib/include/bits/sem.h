/* One of Linux's other names for <sys/sem.h>, or for a part of it. */
#pragma once

#include <sys/sem.h>
