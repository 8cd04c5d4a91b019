#include "check/program/shadow.h"
