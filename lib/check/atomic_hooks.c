/* What `-fsanitize=thread` makes a program call in place of each atomic operation. Nobody else
 * moves between a thread's turn and its next hook, so plain code here is indivisible. */
#include "posix/internal.h"

#define BEFORE_ATOMIC(kind, order, failure_order, place, expected)                                 \
    system_call(SYS_access, ACCESS_WITH_ORDER(kind, order, failure_order), place, sizeof *(place), \
                expected)
#define BEFORE_FENCE(order) system_call(SYS_access, ACCESS_WITH_ORDER(ACCESS_FENCE, order, 0))
#define REPLACE(place, old, value) (*(place) = (value), true)
#include "common/atomic_hooks.h"

ATOMIC_HOOKS(128, unsigned __int128)
