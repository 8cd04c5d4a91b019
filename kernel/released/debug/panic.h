#include "base/panic.h"
#include "sched/thread.h"
