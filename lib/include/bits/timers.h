/* The part of <time.h> that is about timers. */
#pragma once
