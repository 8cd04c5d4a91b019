#include "base/power.h"
