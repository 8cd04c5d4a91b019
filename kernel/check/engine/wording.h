/* The words for a step that touches memory. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum access_effect {
    EFFECT_READS,
    EFFECT_WRITES,
    EFFECT_CHANGES, /* an atomic read and write */
    EFFECT_LEAVES,  /* a compare-and-swap that fails */
    EFFECT_TESTS,   /* a read, or an update that changes nothing, where those are not told apart */
};

/* Writes a mark, which the host turns into a variable's name. A size of 0 means the whole object.
 */
enum { PLACE_TEXT_SIZE = 64 };
void word_place(char text[PLACE_TEXT_SIZE], int pid, uintptr_t address, size_t size);

/* Writes the sentence, less its subject. `after` is NULL if the values are not known. */
void word_access(char *text, size_t room, enum access_effect effect, const char *place,
                 const char *before, const char *after);
