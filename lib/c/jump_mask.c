/* The signal mask in a jmp_buf, for setjmp.S. */
#include "posix/internal.h"

#include <setjmp.h>
#include <signal.h>

enum { HAS_MASK = 8, MASK = 9 };

int __baton_jump_save_mask(jmp_buf place, int saves_mask)
{
    place[HAS_MASK] = saves_mask && system_call(SYS_signal_get_mask, &place[MASK]) == 0;
    return 0;
}

/* A mask that has not changed is left alone, which spares the checker a step. */
void __baton_jump_restore_mask(jmp_buf place)
{
    long mask = 0;
    if (place[HAS_MASK] && system_call(SYS_signal_get_mask, &mask) == 0 && mask != place[MASK])
        system_call(SYS_signal_set_mask, SIG_SETMASK, place[MASK], NULL);
}
