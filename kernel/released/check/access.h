#include "check/program/access.h"
