#include "spin/rw_spinlock.h"
