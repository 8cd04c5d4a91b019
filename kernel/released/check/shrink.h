#include "check/program/shrink.h"
