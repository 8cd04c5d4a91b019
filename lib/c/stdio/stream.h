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
    FILE_BUFFER_SIZE = 4096, /* in place of the first, for a stream on a file */
    NO_DEVICE = -2,          /* the descriptor of /dev/null */
};

/* What a stream on memory has in place of a descriptor. A failure is a negated errno. */
struct stream_device {
    long (*read)(struct stream_device *device, char *to, size_t size);
    long (*write)(struct stream_device *device, const char *text, size_t size);
    long (*seek)(struct stream_device *device, long offset, int origin);
    void (*close)(struct stream_device *device);
};

struct __baton_stream {
    FILE *next; /* under the lock of the list of streams */

    atomic_int loans;    /* how often flockfile holds the lock */
    atomic_bool exiting; /* exit may be waiting for the lock */

    struct library_lock lock; /* guards the rest */
    int descriptor;
    struct stream_device *device;
    int child; /* the shell that popen started, or 0 */
    int buffering;
    bool buffering_is_set; /* by the program */
    bool is_examined;      /* a standard stream is not, until its first use */
    bool is_file;          /* reading and writing share one position */
    bool appends;
    bool starts_at_end; /* it only appends, and has not been moved */
    bool readable;
    bool writable;
    bool at_end;
    bool failed;

    struct file_buffers *file_buffers; /* larger ones, once it has been on a file */

    char *input; /* what is unread lies from input_start to input_end */
    size_t input_start;
    size_t input_end;
    bool read_failed; /* the latest read of the device did */

    char *output; /* usual_output, or a larger mapping */
    char *usual_output;
    size_t output_capacity;
    atomic_size_t output_size; /* read without the lock, to pass over an empty stream */
    bool call_wrote;           /* the present call has sent something, */
    bool call_failed;          /* or has lost something */
};

extern FILE __baton_stdin, __baton_stdout, __baton_stderr;

static inline size_t block_size(const FILE *stream)
{
    return stream->file_buffers != NULL ? FILE_BUFFER_SIZE : STREAM_BUFFER_SIZE;
}

/* The flags for open that a mode such as "r+" stands for, or -1 with errno. */
int __baton_mode_flags(const char *mode);

/* A new stream, or NULL. */
FILE *__baton_stream_create(int descriptor, int flags, int buffering);

/* Chooses buffers and buffering to suit the descriptor. The stream must hold no text. */
void __baton_stream_examine(FILE *stream);

/* A descriptor for /dev/null, or NO_DEVICE if none is free. */
int __baton_open_null(int flags);

/* These four need a locked stream. The first two return as read and write do, and the third as
 * SYS_seek does. The last moves a file back over what was read ahead, and forgets that. */
long __baton_device_read(FILE *stream, char *to, size_t size);
long __baton_device_write(FILE *stream, const char *text, size_t size);
long __baton_device_seek(FILE *stream, long offset, int origin);
void __baton_input_give_back(FILE *stream);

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
