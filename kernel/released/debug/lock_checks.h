#include "base/lock_checks.h"
#include "sync/mutex.h"
