#include "check/cpus/cpu_log.h"
