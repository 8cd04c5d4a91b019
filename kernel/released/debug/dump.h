#include "base/hooks.h"
