#include "spin/interrupts.h"
