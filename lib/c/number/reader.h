/* Reads numbers one character at a time, so that strtol, strtod and scanf share their parsers. */
#pragma once

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

struct reader {
    /* Returns the character that follows the first `taken`, or EOF. */
    int (*peek)(struct reader *reader);
    const char *text; /* of a reader of a string */
    size_t taken;
    size_t limit;    /* no more than this may be taken */
    size_t accepted; /* what `taken` was when the input last made a whole number */
};

enum float_kind { KIND_FLOAT, KIND_DOUBLE, KIND_LONG_DOUBLE };

struct reader __baton_string_reader(const char *text);

/* `accepted` must be 0, and stays so if there is no number. One out of range sets errno. */
uint64_t __baton_read_integer(struct reader *reader, int base, bool is_signed);
long double __baton_read_float(struct reader *reader, enum float_kind kind);

static inline int reader_peek(struct reader *reader)
{
    return reader->taken < reader->limit ? reader->peek(reader) : EOF;
}

/* Takes the next character if it is `wanted`, in either case. */
static inline bool reader_take(struct reader *reader, char wanted)
{
    bool found = tolower(reader_peek(reader)) == wanted;
    reader->taken += found;
    return found;
}

/* Takes a sign if there is one, and returns whether it was a minus. */
static inline bool reader_take_sign(struct reader *reader)
{
    return !reader_take(reader, '+') && reader_take(reader, '-');
}

/* Takes a digit and returns its value, or returns -1. A number may end after any digit. */
static inline int reader_take_digit(struct reader *reader, int base)
{
    int character = reader_peek(reader);
    int digit = base;
    if (character >= '0' && character <= '9')
        digit = character - '0';
    else if (isalpha(character))
        digit = tolower(character) - 'a' + 10;
    if (digit >= base)
        return -1;
    reader->accepted = ++reader->taken;
    return digit;
}

static inline void reader_skip_space(struct reader *reader)
{
    while (isspace(reader_peek(reader)))
        reader->taken++;
}
