/* One of Linux's other names for <semaphore.h>, or for a part of it. */
#pragma once

#include <semaphore.h>
