/* One of Linux's other names for <termios.h>, or for a part of it. */
#pragma once

#include <termios.h>
