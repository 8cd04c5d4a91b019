#include "check/engine/plan.h"
