#include "spin/spinlock.h"
