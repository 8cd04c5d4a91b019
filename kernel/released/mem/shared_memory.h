#include "unix/memory/shared_memory.h"
