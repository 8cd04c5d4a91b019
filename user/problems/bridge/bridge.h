/* What both variants of the bridge use. */
#pragma once

#include "problems/support/problem.h"

enum direction { EAST, WEST };

extern int eastbound, westbound, crossings, capacity;

/* traffic.c */

/* Runs the cars to their end. */
void run_traffic(void (*car)(enum direction way));
/* Drives up to the bridge. Returns false instead once the caller has made all its crossings. */
bool approach(void);
/* The critical section. */
void cross(void);

/* one_lane.c: the lane's lock, which the fair variant builds on. */

void open_lane(void);
void enter_lane(enum direction way);
void leave_lane(void);

/* The variants. */
void one_lane(void);
void fair(void);
