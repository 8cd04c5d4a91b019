#include "check/program/program_log.h"
