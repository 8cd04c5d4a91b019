/* The scanf family. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "c/number/reader.h"
#include "c/stdio/stream.h"
#include "c/variadic.h"
#include "c/watched_buffers.h"

enum outcome { MATCHED, MISMATCHED, INPUT_ENDED };

/* One conversion, such as %*5ld. */
struct field {
    bool discard;
    bool allocate;
    size_t width; /* 0 if none was given */
    size_t size;  /* of an integer */
    enum float_kind float_kind;
    char conversion;
    bool wanted[UCHAR_MAX + 1]; /* the characters that %c, %s or %[ takes */
    void *target;               /* NULL if the value is discarded */
};

/* Reads what follows a bracket. Returns where the closing one stands, or the format's end. */
static const char *read_set(const char *format, bool wanted[])
{
    bool inverted = *format == '^';
    const unsigned char *first = (const unsigned char *)format + inverted;
    const unsigned char *next = first;
    memset(wanted, inverted, UCHAR_MAX + 1);
    for (; *next != '\0' && (*next != ']' || next == first); next++) {
        if (*next == '-' && next != first && next[1] != ']' && next[-1] <= next[1])
            memset(wanted + next[-1], !inverted, next[1] - next[-1] + 1U);
        else
            wanted[*next] = !inverted;
    }
    return (const char *)next;
}

/* Reads what follows a percent sign. Returns where its last character stands. */
static const char *read_field(const char *format, struct field *field)
{
    *field = (struct field){.discard = *format == '*', .size = sizeof(int)};
    for (format += field->discard; isdigit((unsigned char)*format); format++)
        field->width = field->width * 10 + (size_t)(*format - '0');
    field->allocate = *format == 'm';
    for (format += field->allocate; *format != '\0' && strchr("hlLqjzt", *format) != NULL;
         format++) {
        field->size = *format == 'h' ? (field->size + 1) / 2 : sizeof(long);
        field->float_kind =
            *format == 'l' && field->float_kind == KIND_FLOAT ? KIND_DOUBLE : KIND_LONG_DOUBLE;
    }
    field->conversion = *format;
    if (*format == '[')
        return read_set(format + 1, field->wanted);
    if (*format == 'c' || *format == 's')
        memset(field->wanted, true, sizeof field->wanted);
    for (const char *space = " \t\n\v\f\r"; *format == 's' && *space != '\0'; space++)
        field->wanted[(int)*space] = false;
    if (*format == 'c' && field->width == 0)
        field->width = 1;
    return format;
}

static void store_integer(const struct field *field, uint64_t value)
{
    size_t size = field->conversion == 'p' ? sizeof(void *) : field->size;
    watch_buffer(ACCESS_WRITE, field->target, size);
    if (field->target != NULL)
        memcpy(field->target, &value, size);
}

static bool scan_integer(struct reader *reader, const struct field *field)
{
    char conversion = field->conversion;
    int base = strchr("du", conversion) != NULL ? 10 : conversion == 'o' ? 8 : 16;
    uint64_t value = __baton_read_integer(reader, conversion == 'i' ? 0 : base,
                                          strchr("di", conversion) != NULL);
    if (reader->accepted != 0)
        store_integer(field, value);
    return reader->accepted != 0;
}

static bool scan_float(struct reader *reader, const struct field *field)
{
    long double value = __baton_read_float(reader, field->float_kind);
    if (reader->accepted == 0 || field->target == NULL)
        return reader->accepted != 0;
    watch_buffer(ACCESS_WRITE, field->target, sizeof(float)); /* at least */
    if (field->float_kind == KIND_FLOAT)
        *(float *)field->target = (float)value;
    else if (field->float_kind == KIND_DOUBLE)
        *(double *)field->target = (double)value;
    else
        *(long double *)field->target = value;
    return true;
}

/* For %m. Frees the text and returns false if there is no room for `size` bytes. */
static bool resize(char **text, size_t size)
{
    char *moved = realloc(*text, size);
    if (moved == NULL)
        free(*text);
    *text = moved;
    return moved != NULL;
}

static bool scan_text(struct reader *reader, const struct field *field)
{
    bool allocate = field->allocate && field->target != NULL;
    char *text = allocate ? NULL : field->target;
    size_t length = 0;
    for (int character; (character = reader_peek(reader)) != EOF && field->wanted[character];
         length++) {
        if (allocate && !resize(&text, length + 2))
            return false;
        if (text != NULL) {
            watch_buffer(ACCESS_WRITE, text + length, 1);
            text[length] = (char)character;
        }
        reader->taken++;
    }
    if (text != NULL && length > 0 && field->conversion != 'c')
        text[length] = '\0';
    if (allocate)
        *(char **)field->target = text;
    return length > 0;
}

static enum outcome scan_character(struct reader *reader, char wanted)
{
    int character = reader_peek(reader);
    if (character != (unsigned char)wanted)
        return character == EOF ? INPUT_ENDED : MISMATCHED;
    reader->taken++;
    return MATCHED;
}

static enum outcome scan_field(struct reader *reader, const struct field *field)
{
    if (field->conversion == 'n') {
        store_integer(field, reader->taken);
        return MATCHED;
    }
    if (field->conversion != 'c' && field->conversion != '[')
        reader_skip_space(reader);
    if (field->conversion == '%')
        return scan_character(reader, '%');
    if (reader_peek(reader) == EOF)
        return INPUT_ENDED;

    bool matched = false;
    reader->accepted = 0;
    reader->limit = field->width != 0 ? reader->taken + field->width : SIZE_MAX;
    if (strchr("diuoxXp", field->conversion) != NULL)
        matched = scan_integer(reader, field);
    else if (strchr("fFeEgGaA", field->conversion) != NULL)
        matched = scan_float(reader, field);
    else if (strchr("cs[", field->conversion) != NULL)
        matched = scan_text(reader, field);
    reader->limit = SIZE_MAX;
    return matched ? MATCHED : MISMATCHED;
}

static int scan(struct reader *reader, const char *format, va_list arguments)
{
    int stored = 0;
    enum outcome outcome = MATCHED;
    for (; *format != '\0' && outcome == MATCHED; format++) {
        if (isspace((unsigned char)*format)) {
            reader_skip_space(reader);
        } else if (*format != '%') {
            outcome = scan_character(reader, *format);
        } else {
            struct field field;
            format = read_field(format + 1, &field);
            if (*format == '\0')
                break;
            if (!field.discard && field.conversion != '%')
                field.target = va_arg(arguments, void *);
            outcome = scan_field(reader, &field);
            stored += outcome == MATCHED && field.target != NULL && field.conversion != 'n';
        }
    }
    return outcome == INPUT_ENDED && stored == 0 ? EOF : stored;
}

struct stream_reader {
    struct reader reader;
    FILE *stream;
    size_t removed; /* how many of the characters taken have left the stream */
    bool ended;     /* then the stream is not asked again, so that a signal can end the call */
};

static void remove_taken(struct stream_reader *reader)
{
    reader->stream->input_start += reader->reader.taken - reader->removed;
    reader->removed = reader->reader.taken;
}

static int peek_in_stream(struct reader *reader)
{
    struct stream_reader *whole = (struct stream_reader *)reader;
    remove_taken(whole);
    int character = whole->ended ? EOF : __baton_input_peek(whole->stream);
    whole->ended = character == EOF;
    return character;
}

static int scan_stream(FILE *stream, const char *format, va_list arguments)
{
    struct stream_reader reader = {.reader = {.peek = peek_in_stream, .limit = SIZE_MAX},
                                   .stream = stream};
    library_lock_acquire(&stream->lock);
    int stored = scan(&reader.reader, format, arguments);
    remove_taken(&reader);
    library_lock_release(&stream->lock);
    return stored;
}
PUBLIC_ALIAS(vfscanf, scan_stream);

static int scan_string(const char *text, const char *format, va_list arguments)
{
    struct reader reader = __baton_string_reader(text);
    return scan(&reader, format, arguments);
}
PUBLIC_ALIAS(vsscanf, scan_string);

PUBLIC int vscanf(const char *restrict format, va_list arguments)
{
    return scan_stream(stdin, format, arguments);
}

PUBLIC int scanf(const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, scan_stream, stdin);
}

PUBLIC int fscanf(FILE *restrict stream, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, scan_stream, stream);
}

PUBLIC int sscanf(const char *restrict text, const char *restrict format, ...)
{
    RETURN_WITH_ARGUMENTS(format, scan_string, text);
}
