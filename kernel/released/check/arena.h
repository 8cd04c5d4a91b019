#include "check/engine/arena.h"
