#include "check/program/search.h"
