#include "base/other_cpus.h"
#include "mem/tlb.h"
#include "sched/smp.h"
