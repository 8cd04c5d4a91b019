#include "check/program/streams.h"
