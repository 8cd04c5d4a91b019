#include "base/event.h"
