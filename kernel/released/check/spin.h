#include "check/program/spin.h"
