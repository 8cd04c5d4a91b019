/* One of Linux's other names for <dirent.h>, or for a part of it. */
#pragma once

#include <dirent.h>
