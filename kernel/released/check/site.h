#include "check/program/site.h"
