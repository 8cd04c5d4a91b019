#include "check/program/strategy.h"
