/* A proof: a search of all the states of a program (docs/proving.md).
 *
 *   prove, graph          the breadth-first search, and the states and steps that it has found
 *   world                 one state; made of `memory` and `mappings`, and kept in the `store`
 *   step, label           how one state leads to the next, and what is noted of that
 *   merging               which calls need no step of their own
 *   processor, frames     running the program's own code, and tidying its stack afterwards
 *   calls                 the system calls, with a file for each family, and their `queues`
 *   races                 questions for the finished graph; so are `stuck` and `starvation`
 *   cycles                what those two go by, with `sharing`, `roles` and `places`
 *   trail                 the way to a failure, for the ordinary checker to confirm and report
 *   growth                why a search does not end
 */
#pragma once

#include "check/engine/verdict.h"
#include "check/prove/outcome.h"
#include "check/prove/trail.h"
#include "proc/image.h"

/* Reads the host's settings. The program's first thread is to have that id. */
void proof_init(struct image *image, int first_id);

/* Goes on until there is a result, or so many states have been expanded. After PROOF_FAILURE the
 * trail leads to a failure of the kind `proof_verdict`. */
enum proof_result proof_explore(long state_limit);
extern enum verdict proof_verdict;

/* The ordinary checker finds no race where the trail says. Returns whether the proof can go on. */
bool proof_excuse_race(void);

/* The distinct endings, if they were asked for. The last puts the way to one in the trail. */
enum { PROOF_OUTCOME_LIMIT = 2000 };
int proof_outcome_count(void);
uint64_t proof_outcome_output(int index); /* as output_identity gives it */
enum verdict proof_retrace_outcome(int index);

/* Tells the host how far the proof is, and what it has assumed. */
void proof_report(void);
