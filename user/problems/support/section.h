/* Processes that take turns in a section, and have nothing to do there but be seen. */
#pragma once

#include "problem.h"

/* Prints the legend and the headings. Each participant will want so many turns. */
void open_section(int turns);
/* Gives the calling process another number of turns. */
void set_my_turns(int turns);

/* The remainder section. Returns false instead once the caller has had all its turns. */
bool wants_to_enter(void);
void critical_section(void);
/* The two halves of critical_section, for a caller that has something to do inside. */
void enter_section(void);
void leave_section(void);
