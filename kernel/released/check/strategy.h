#include "check/engine/strategy.h"
