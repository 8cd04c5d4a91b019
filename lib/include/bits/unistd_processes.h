/* The part of <unistd.h> that is about process groups, sleeping and signals. */
#pragma once

#include <sys/types.h>

unsigned sleep(unsigned);
int usleep(useconds_t);
int pause(void);
unsigned alarm(unsigned);
useconds_t ualarm(useconds_t, useconds_t);

/* A process group lies within a job, and a session is no more than a group. */
int setpgid(pid_t, pid_t);
pid_t getpgid(pid_t);
pid_t getpgrp(void);
pid_t setsid(void);
pid_t getsid(pid_t);
/* The terminal belongs to a whole job. So tcgetpgrp gives the caller's group, whatever was set. */
pid_t tcgetpgrp(int);
int tcsetpgrp(int, pid_t);
#ifdef __USE_MISC
int setpgrp(void);
int daemon(int, int);
#endif
