/* A regular expression is compiled to instructions for a small machine. */
#pragma once

#include <limits.h>
#include <regex.h>

#include "c/public.h"

enum operation {
    TAKE,   /* one character of the set */
    EITHER, /* go on with the next instruction, or else `number` further */
    JUMP,   /* go on `number` further */
    MARK,   /* note the place: mark 2n is where group n starts, and 2n + 1 where it ends */
    LINE_START,
    LINE_END,
};

/* Jumps are relative, so a piece of code can be moved or copied. */
typedef struct __baton_instruction {
    enum operation operation;
    int number;
    bool set[UCHAR_MAX + 1];
} instruction;
