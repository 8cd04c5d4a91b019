#include "sched/preemption.h"
