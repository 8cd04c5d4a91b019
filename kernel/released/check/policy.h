#include "check/program/policy.h"
