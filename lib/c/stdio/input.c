/* Buffering of input, and the calls that read text as it is. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/stdio/stream.h"
#include "c/watched_buffers.h"
#include "posix/thread.h"

enum { FIRST_LINE_CAPACITY = 120, CHARACTERS_A_STEP = 32 };

static void refill(FILE *stream)
{
    if (!stream->is_examined)
        __baton_stream_examine(stream);
    /* A prompt must be seen before its answer is awaited. */
    if (stream->descriptor == 0 && __baton_stdout.output_size > 0)
        __baton_flush(&__baton_stdout);
    if (stream->is_file && stream->output_size > 0)
        __baton_flush(stream);
    stream->input_start = stream->input_end = PUSHBACK_SIZE;
    long size = __baton_device_read(stream, stream->input + PUSHBACK_SIZE,
                                    stream->buffering == _IONBF ? 1 : block_size(stream));
    if (size > 0)
        stream->input_end += (size_t)size;
    stream->at_end = size == 0;
    stream->read_failed = size < 0;
    stream->failed |= size < 0;
}

int __baton_input_peek(FILE *stream)
{
    if (!stream->readable) {
        errno = EBADF;
        stream->failed = true;
        return EOF;
    }
    if (stream->input_start == stream->input_end && !stream->at_end)
        refill(stream);
    if (stream->input_start == stream->input_end)
        return EOF;
    return (unsigned char)stream->input[stream->input_start];
}

/* Takes up to `limit` bytes from a locked stream, and stops after `last` unless that is EOF. */
static size_t take(FILE *stream, char *to, size_t limit, int last)
{
    size_t size = 0;
    for (int character; size < limit && (character = __baton_input_peek(stream)) != EOF;) {
        stream->input_start++;
        to[size++] = (char)character;
        if (character == last)
            break;
    }
    return size;
}

static size_t lock_and_take(FILE *stream, char *to, size_t limit, int last)
{
    library_lock_acquire(&stream->lock);
    stream->read_failed = false;
    size_t size = take(stream, to, limit, last);
    if (last != EOF && stream->read_failed && errno != EAGAIN)
        size = 0; /* a line that an error cut short is no line */
    library_lock_release(&stream->lock);
    return size;
}

/* The lock is a step for the checker, but the only thread of a process has no rival for what was
 * read ahead. A step now and then still shows that a loop is getting on. */
static bool needs_no_step(const FILE *stream)
{
    return __baton_has_guards != NULL && __baton_count_running(0) == 1 &&
           stream->input_start < stream->input_end && stream->input_start % CHARACTERS_A_STEP != 0;
}

static int get_character(FILE *stream)
{
    if (needs_no_step(stream))
        return (unsigned char)stream->input[stream->input_start++];
    char character;
    return lock_and_take(stream, &character, 1, EOF) == 1 ? (unsigned char)character : EOF;
}
PUBLIC_ALIAS(fgetc, get_character);
PUBLIC_ALIAS(getc, get_character);
PUBLIC_ALIAS(getc_unlocked, get_character);
PUBLIC_ALIAS(fgetc_unlocked, get_character);

static int get_from_stdin(void)
{
    return get_character(stdin);
}
PUBLIC_ALIAS(getchar, get_from_stdin);
PUBLIC_ALIAS(getchar_unlocked, get_from_stdin);

PUBLIC int ungetc(int character, FILE *stream)
{
    library_lock_acquire(&stream->lock);
    bool possible = character != EOF && stream->readable && stream->input_start > 0;
    if (possible) {
        stream->input[--stream->input_start] = (char)character;
        stream->at_end = false;
    }
    library_lock_release(&stream->lock);
    return possible ? (unsigned char)character : EOF;
}

PUBLIC char *fgets(char *restrict line, int capacity, FILE *restrict stream)
{
    if (capacity <= 0)
        return NULL;
    size_t length = lock_and_take(stream, line, (size_t)capacity - 1, '\n');
    if (length == 0 && capacity > 1)
        return NULL;
    watch_buffer(ACCESS_WRITE, line, 1);
    line[length] = '\0';
    return line;
}

static size_t read_items(void *restrict items, size_t size, size_t count, FILE *restrict stream)
{
    watch_buffer(ACCESS_WRITE, items, size * count > 0);
    return size == 0 ? 0 : lock_and_take(stream, items, size * count, EOF) / size;
}
PUBLIC_ALIAS(fread, read_items);
PUBLIC_ALIAS(fread_unlocked, read_items);

PUBLIC int getw(FILE *stream)
{
    int word = 0;
    return read_items(&word, sizeof word, 1, stream) == 1 ? word : EOF;
}

static bool enlarge(char **line, size_t *capacity)
{
    size_t larger = *capacity < FIRST_LINE_CAPACITY ? FIRST_LINE_CAPACITY : 2 * *capacity;
    char *moved = realloc(*line, larger);
    if (moved == NULL)
        return false;
    *line = moved;
    *capacity = larger;
    return true;
}

static ssize_t take_line(FILE *stream, char **line, size_t *capacity, char delimiter)
{
    for (size_t length = 0;;) {
        if (length + 1 >= *capacity && !enlarge(line, capacity)) {
            stream->failed = true;
            return -1;
        }
        length += take(stream, *line + length, *capacity - length - 1, (unsigned char)delimiter);
        (*line)[length] = '\0';
        if (length + 1 < *capacity || (*line)[length - 1] == delimiter)
            return length > 0 ? (ssize_t)length : -1;
    }
}

static ssize_t get_delimited(char **line, size_t *capacity, int delimiter, FILE *stream)
{
    if (line == NULL || capacity == NULL) {
        errno = EINVAL;
        return -1;
    }
    if (*line == NULL)
        *capacity = 0;
    library_lock_acquire(&stream->lock);
    ssize_t length = take_line(stream, line, capacity, (char)delimiter);
    library_lock_release(&stream->lock);
    return length;
}
PUBLIC_ALIAS(getdelim, get_delimited);

PUBLIC ssize_t getline(char **restrict line, size_t *restrict capacity, FILE *restrict stream)
{
    return get_delimited(line, capacity, '\n', stream);
}

/* C11 withdrew this and no header declares it, but old programs still link with it on Linux. */
PUBLIC char *gets(char *line)
{
    size_t length = lock_and_take(stdin, line, SIZE_MAX, '\n');
    if (length == 0)
        return NULL;
    line[length - (line[length - 1] == '\n')] = '\0';
    return line;
}
