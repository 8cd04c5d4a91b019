/* What must happen in the end. Both look at the finished graph, and leave a lead-in and a loop in
 * the trail if they find a failure. */
#pragma once

#include "check/engine/verdict.h"
#include "check/prove/graph.h"

/* Whether the program can get to where some thread is stuck for good, while others keep running.
 * Gives VERDICT_DEADLOCK, VERDICT_LIVELOCK or VERDICT_NONE. */
enum verdict stuck_find(void);

/* Its last part. `lively` has a bit for each task that stays at work in some schedule. */
bool orphans_find_stuck(uint32_t lively);

/* Whether a fair schedule can keep some thread waiting for ever, though it might get in. */
bool starvation_find(void);

static inline bool has_main_ended(uint32_t node)
{
    return state_household(graph.nodes[node].state, 0)->state != HOUSEHOLD_ALIVE;
}

/* To wait for the end of an endless thread, or for the user, is no failure. */
static inline bool task_awaits_an_end(const struct task *task)
{
    return task->state == TASK_WAITING &&
           (task->call == SYS_thread_join || task->call == SYS_wait || task->call == SYS_sleep ||
            task->call == SYS_signal_pause);
}

static inline bool task_is_held_up(const struct task *task)
{
    return task->state == TASK_WAITING && !task_awaits_an_end(task);
}
