#include "check/program/actor.h"
