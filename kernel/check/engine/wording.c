/* One sentence for each effect of an access. */
#include "check/engine/wording.h"
#include <stdio.h>

void word_place(char text[PLACE_TEXT_SIZE], int pid, uintptr_t address, size_t size)
{
    snprintf(text, PLACE_TEXT_SIZE, "{data %d 0x%lx %zu}", pid, address, size);
}

void word_access(char *text, size_t room, enum access_effect effect, const char *place,
                 const char *before, const char *after)
{
    const char *verb = effect == EFFECT_WRITES    ? "writes"
                       : effect == EFFECT_CHANGES ? "changes"
                                                  : "reads";
    if (after == NULL)
        snprintf(text, room, "%s %s", verb, place);
    else if (effect == EFFECT_CHANGES)
        snprintf(text, room, "changes %s from %s to %s", place, before, after);
    else if (effect == EFFECT_LEAVES)
        snprintf(text, room, "finds %s = %s, and leaves it", place, before);
    else
        snprintf(text, room, "%s %s %s %s", verb, place, effect == EFFECT_TESTS ? "==" : "=",
                 after);
}
