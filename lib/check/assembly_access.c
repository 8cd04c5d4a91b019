/* Turns an instruction of inline assembly into the access that x86 makes of it. Nothing here may
 * use a floating-point register, as assembly_hook.S does not save those. */
#include "posix/watch.h"

/* In the order of `Effect` in tools/batonlib/checking/assembly.py. */
enum effect {
    LOADS,
    STORES,
    UPDATES,
    COMPARES,
    FENCES,
    READS_THEN_WRITES,
    FETCHES_AND_ADDS,
    FENCES_WEAKLY, /* a later load may still pass an earlier store */
    IS_UNKNOWN,
};

void __baton_has_unknown_assembly(void)
{
    watch_for_proof(NOTE_UNKNOWN_ASSEMBLY);
}

void __baton_before_instruction(enum effect effect, void *address, size_t size, uint64_t rax)
{
    static const int kinds[] = {
        [LOADS] = ACCESS_LOAD,     [STORES] = ACCESS_STORE,
        [UPDATES] = ACCESS_UPDATE, [COMPARES] = ACCESS_COMPARE,
        [FENCES] = ACCESS_FENCE,   [FETCHES_AND_ADDS] = ACCESS_UPDATE | ACCESS_FETCHES_AND_ADDS,
    };
    if (effect == IS_UNKNOWN) {
        __baton_has_unknown_assembly();
        return;
    }
    if (effect == READS_THEN_WRITES) {
        system_call(SYS_access, ACCESS_READ | ACCESS_KEEPS_FLOATS, address, size);
        system_call(SYS_access, ACCESS_WRITE | ACCESS_KEEPS_FLOATS, address, size);
        return;
    }
    if (effect == FENCES_WEAKLY) {
        system_call(SYS_access, ACCESS_WITH_ORDER(ACCESS_FENCE, __ATOMIC_ACQ_REL, 0));
        return;
    }
    int access = ACCESS_WITH_ORDER(kinds[effect], __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
    uint64_t expected = size < sizeof rax ? rax & ((1ul << 8 * size) - 1) : rax;
    system_call(SYS_access, access | ACCESS_IN_ASSEMBLY | ACCESS_KEEPS_FLOATS, address, size,
                expected);
}
