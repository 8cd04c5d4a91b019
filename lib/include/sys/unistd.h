/* An old name for <unistd.h>. */
#pragma once

#include <unistd.h>
