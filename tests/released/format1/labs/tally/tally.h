/* A count that threads share. */
#pragma once

extern int tally;

void tally_add(int amount);
