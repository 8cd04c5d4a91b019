/* One of Linux's other names for <stdio.h>, or for a part of it. */
#pragma once

#include <stdio.h>
