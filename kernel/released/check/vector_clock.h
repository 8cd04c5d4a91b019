#include "check/program/vector_clock.h"
