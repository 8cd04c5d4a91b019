#include "check/program/race.h"
