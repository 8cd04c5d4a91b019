#include "check/program/arena.h"
