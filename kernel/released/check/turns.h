#include "check/program/turns.h"
