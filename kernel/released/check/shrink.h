#include "check/engine/shrink.h"
