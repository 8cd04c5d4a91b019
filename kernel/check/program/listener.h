/* The checker's ear on the kernel's events. */
#pragma once

#include "base/event.h"

void listener_hear(enum event event, void *subject);
