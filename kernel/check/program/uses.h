/* What system calls do to things in the kernel (base/use.h): their names, and what they order. */
#pragma once

#include "base/use.h"
#include "check/program/actor.h"

/* `self` is NULL for the last thread of a process, which closes and undoes things as it ends. */
void uses_hear(struct actor *self, const struct use *use);
