#include "check/program/calls.h"
