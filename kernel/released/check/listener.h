#include "check/program/listener.h"
