/* What `-fsanitize=thread` makes a program call before each access to memory. Each hook waits for
 * the checker to give the thread a turn. Only programs built for `baton check` link this. */
#include "posix/internal.h"

enum { BLOCKS_PER_STEP = 4096 };

#define PLAIN_HOOK(name, kind, size)                                                               \
    void __tsan_##name(void *address)                                                              \
    {                                                                                              \
        system_call(SYS_access, kind, address, size);                                              \
    }

#define PLAIN_HOOKS(size)                                                                          \
    PLAIN_HOOK(read##size, ACCESS_READ, size)                                                      \
    PLAIN_HOOK(write##size, ACCESS_WRITE, size)                                                    \
    PLAIN_HOOK(unaligned_read##size, ACCESS_READ, size)                                            \
    PLAIN_HOOK(unaligned_write##size, ACCESS_WRITE, size)

PLAIN_HOOKS(1)
PLAIN_HOOKS(2)
PLAIN_HOOKS(4)
PLAIN_HOOKS(8)
PLAIN_HOOKS(16)

void __tsan_read_range(void *address, size_t size)
{
    system_call(SYS_access, ACCESS_READ, address, size);
}

void __tsan_write_range(void *address, size_t size)
{
    system_call(SYS_access, ACCESS_WRITE, address, size);
}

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
    static _Thread_local int blocks;
    if (++blocks == BLOCKS_PER_STEP) {
        blocks = 0;
        system_call(SYS_access, ACCESS_COMPUTE);
    }
}
