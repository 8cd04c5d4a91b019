/* What `-fsanitize=thread` makes a program call before each access to memory. Each hook waits for
 * the checker to give the thread a turn. Only programs built for `baton check` link this. */
#include "posix/watch.h"

enum { BLOCKS_PER_STEP = 4096 };

#define BEFORE_READ(address, size) watch_plain(ACCESS_READ, address, size)
#define BEFORE_WRITE(address, size) watch_plain(ACCESS_WRITE, address, size)
#include "common/plain_hooks.h"

/* The checker follows frame pointers, and needs no setting up. */
void __tsan_init(void)
{
}

void __tsan_func_entry(void *caller)
{
    (void)caller;
}

void __tsan_func_exit(void)
{
}

/* Called at each basic block, so that a loop that touches no memory still takes steps. */
void __sanitizer_cov_trace_pc(void)
{
    if (++this_block()->basic_blocks == BLOCKS_PER_STEP) {
        this_block()->basic_blocks = 0;
        system_call(SYS_access, ACCESS_COMPUTE);
    }
}
