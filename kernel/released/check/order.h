#include "check/program/happens_before.h"
