#include "proc/address_space.h"
