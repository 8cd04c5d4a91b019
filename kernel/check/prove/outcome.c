/* Jumps out of a proof, from however deep inside a step. */
#include "check/prove/outcome.h"
#include <stdarg.h>
#include <stdio.h>

struct proof_facts proof;
void *proof_exit[5];

void proof_end(enum proof_result result)
{
    proof.result = result;
    __builtin_longjmp(proof_exit, 1);
}

void proof_decline(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(proof.reason, sizeof proof.reason, format, arguments);
    va_end(arguments);
    proof_end(PROOF_DECLINED);
}

void proof_learn(bool *fact)
{
    if (*fact)
        return;
    *fact = true;
    proof_end(PROOF_STARTS_AGAIN);
}
