/* One of Linux's other names for <sys/wait.h>, or for a part of it. */
#pragma once

#include <sys/wait.h>
