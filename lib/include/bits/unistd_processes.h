/* The part of <unistd.h> that is about process groups, sleeping and signals. */
#pragma once

#include <sys/types.h>

unsigned sleep(unsigned);
int usleep(useconds_t);
int pause(void);
/* SIGALRM ends the process unless it is ignored. An exec cancels the alarm. */
unsigned alarm(unsigned);
