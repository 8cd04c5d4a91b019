#include "check/program/plan.h"
