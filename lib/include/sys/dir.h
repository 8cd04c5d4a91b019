/* The old name of <dirent.h>. */
#pragma once

#include <dirent.h>

#define direct dirent
