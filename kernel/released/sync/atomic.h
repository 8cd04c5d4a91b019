#include "arch/atomic.h"
