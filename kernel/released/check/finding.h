#include "check/program/finding.h"
