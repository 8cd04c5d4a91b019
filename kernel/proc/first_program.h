/* The program that the machine was started for: the one that the settings name, or else init.
 * These end the run, with a message, if they fail. */
#pragma once

#include "proc/image.h"

void first_program_load(struct image *image);
void first_program_start(struct image *image);
