#include "ipc/object.h"
