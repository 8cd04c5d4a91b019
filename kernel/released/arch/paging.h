#include "mem/paging.h"
