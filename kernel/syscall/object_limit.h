/* The limit for a wait on a program's object. */
#pragma once

#include "mem/page.h"
#include "proc/attachment.h"
#include "sched/job.h"

/* Under a shell, the next command may open the same named memory and end the wait. */
static inline struct wait_limit limit_on(const struct attachment *attachment,
                                         struct wait_limit limit)
{
    if (thread_current()->job != FIRST_JOB && page_has_mark(attachment->object, PAGE_IS_NAMED))
        limit.flags |= WAIT_OUTSIDE;
    return limit;
}
