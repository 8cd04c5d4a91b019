/* Linux's settings of a process. Only a thread's name can be set or read: the rest give EINVAL. */
#pragma once

#define PR_SET_PDEATHSIG 1
#define PR_GET_PDEATHSIG 2
#define PR_SET_NAME 15
#define PR_GET_NAME 16
#define PR_SET_CHILD_SUBREAPER 36

int prctl(int, ...);
