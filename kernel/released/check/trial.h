#include "check/program/trial.h"
