/* A scene has up to three threads on one CPU. They work in steps, and each step is recorded. */
#pragma once

#include "problems/support/problem.h"

enum role { LOW, MEDIUM, HIGH, ROLES };
enum { MOST_STEPS = 1000 };

extern int holding, busy;

/* stage.c */

/* Runs low, and the others when they are woken; `medium` may be null. Prints what happened. */
void play(const char *title, void (*low)(void), void (*medium)(void), void (*high)(void));
void wake(enum role role);
/* Does one step of work, which shows in the chart as `look`. */
void step(char look);
/* High calls these round its wait for the lock. */
void begin_waiting(void);
void end_waiting(bool has_lock);

/* The variants. */
void no_donation(void);
void donation(void);
void spinner(void);
