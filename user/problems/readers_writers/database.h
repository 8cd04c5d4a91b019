/* What every variant of readers and writers uses. */
#pragma once

#include "problems/support/problem.h"

extern int readers, writers, rounds;

/* Whether all the readers must be able to meet inside. It starts as true. */
extern bool readers_must_meet;

/* Runs the readers and the writers to their end. */
void run_database(void (*reader)(void), void (*writer)(void));

/* Each does other work for a while, and returns false once the caller has had all its turns. */
bool wants_to_read(void);
bool wants_to_write(void);

/* The critical sections. */
void read_database(void);
void write_database(void);

/* The variants. */
void fair(void);
void readers_first(void);
void writers_first(void);
void with_rwlock(void);
void with_semaphore_set(void);
void unguarded_count(void);
void starved_writer(void);
