/* The older way to wait until one of several descriptors is ready. */
#pragma once

#include <bits/fd_set.h>
#include <bits/timeval.h>

int select(int, fd_set *__restrict, fd_set *__restrict, fd_set *__restrict,
           struct timeval *__restrict);
