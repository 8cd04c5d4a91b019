#include "check/program/call_site.h"
