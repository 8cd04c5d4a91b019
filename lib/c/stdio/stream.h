/* The inside of a FILE.
 *
 * A call that writes first gathers all of its text in the stream, whose buffer grows as needed,
 * and then sends what is due in one write. So no other thread or process can tear a line.
 */
#pragma once

#include <stdatomic.h>
#include <stdio.h>

#include "c/public.h"

enum {
    STREAM_BUFFER_SIZE = 1024,
    PUSHBACK_SIZE = 8, /* kept free before the input that is read ahead, for ungetc */
    INPUT_BUFFER_SIZE = PUSHBACK_SIZE + STREAM_BUFFER_SIZE,
    NO_DEVICE = -2, /* the descriptor of /dev/null */
};

struct __baton_stream {
    FILE *next; /* under the lock of the list of streams */

    atomic_int loans;    /* how often flockfile holds the lock */
    atomic_bool exiting; /* exit may be waiting for the lock */

    struct library_lock lock; /* guards the rest */
    int descriptor;
    int buffering;
    bool readable;
    bool writable;
    bool at_end;
    bool failed;

    char *input; /* what is unread lies from input_start to input_end */
    size_t input_start;
    size_t input_end;

    char *output; /* usual_output, or a larger mapping */
    char *usual_output;
    size_t output_capacity;
    atomic_size_t output_size; /* read without the lock, to pass over an empty stream */
    bool call_wrote;           /* the present call has sent something, */
    bool call_failed;          /* or has lost something */
};

extern FILE __baton_stdin, __baton_stdout, __baton_stderr;

/* A call that writes is a begin, any number of puts, and an end, which returns false if text was
 * lost. The stream is locked in between, and the end is a cancellation point. */
void __baton_output_begin(FILE *stream);
void __baton_output_put(FILE *stream, const char *text, size_t size);
bool __baton_output_end(FILE *stream);

/* Puts formatted text, and returns as printf does. */
int __baton_output_format(FILE *stream, const char *format, va_list arguments);

/* Prints a message of the library on standard error. */
int __baton_complain(const char *format, ...) __PRINTF_LIKE(1, 2);

/* Sends all that the stream holds. Returns 0 or EOF. */
int __baton_flush(FILE *stream);

/* For the end of a program: no thread that reads, or that has used flockfile, can hold this up. */
void __baton_flush_all(void);

void __baton_stream_add(FILE *stream);
void __baton_stream_remove(FILE *stream);

/* The next character of a locked stream, or EOF. To take it, advance input_start. */
int __baton_input_peek(FILE *stream);
