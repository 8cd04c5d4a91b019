#include "spin/ticket_lock.h"
