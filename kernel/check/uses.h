/* What system calls do to things in the kernel (debug/use.h): their names, and what they order. */
#pragma once

#include "check/actor.h"
#include "debug/use.h"

/* `self` is NULL for the last thread of a process, which closes and undoes things as it ends. */
void uses_hear(struct actor *self, const struct use *use);
