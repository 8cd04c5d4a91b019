/* An old name for <sys/wait.h>. */
#pragma once

#include <sys/wait.h>
