#include "check/program/order.h"
