/* A transcript is what one schedule printed and wrote, and how it ended. A lab of whole programs
 * has each distinct one sent to the host, to be judged there (docs/host-protocol.md). In any other
 * search these functions do nothing. */
#pragma once

#include "check/program/actor.h"

void transcript_init(void);
void transcript_reset(void);

void transcript_hear_print(int stream, const char *bytes, size_t size);

/* The first process exits. Returns whether the checker is to accept that status. */
bool transcript_hear_exit(int status);

/* The rest are for the time between trials, and look at the latest one. */

/* Equal for trials that have the same transcript. */
uint64_t transcript_identity(void);

/* Sends it if it is new. Returns whether it is the one that the host wants a token for. */
bool transcript_offer(void);

/* Sends it as that of a finding, with standard error, where a program often says what it lacks. */
void transcript_report(void);

/* Whether the lab's test says that the program must end; and whether some schedule so far has. */
bool transcript_must_end(void);
bool transcript_has_ended(void);
