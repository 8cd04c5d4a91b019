/* The standard streams, and the list of all streams. */
#include "c/stdio/stream.h"
#include "posix/watch.h"

static char stdin_buffer[INPUT_BUFFER_SIZE];
static char stdout_buffer[STREAM_BUFFER_SIZE];
static char stderr_buffer[STREAM_BUFFER_SIZE];

FILE __baton_stdin = {
    .next = &__baton_stdout,
    .descriptor = 0,
    .buffering = _IOLBF,
    .readable = true,
    .input = stdin_buffer,
    .input_start = PUSHBACK_SIZE,
    .input_end = PUSHBACK_SIZE,
};

FILE __baton_stdout = {
    .next = &__baton_stderr,
    .lock.only_prints = true,
    .descriptor = 1,
    .buffering = _IOLBF,
    .writable = true,
    .output = stdout_buffer,
    .usual_output = stdout_buffer,
    .output_capacity = STREAM_BUFFER_SIZE,
};

FILE __baton_stderr = {
    .lock.only_prints = true,
    .descriptor = 2,
    .buffering = _IONBF,
    .writable = true,
    .output = stderr_buffer,
    .usual_output = stderr_buffer,
    .output_capacity = STREAM_BUFFER_SIZE,
};

FILE *stdin = &__baton_stdin;
FILE *stdout = &__baton_stdout;
FILE *stderr = &__baton_stderr;

static struct library_lock list_lock = {.unseen = true}; /* taken before a stream's own lock */
static FILE *streams = &__baton_stdin;

void __baton_stream_add(FILE *stream)
{
    library_lock_acquire(&list_lock);
    stream->next = streams;
    streams = stream;
    library_lock_release(&list_lock);
}

void __baton_stream_remove(FILE *stream)
{
    library_lock_acquire(&list_lock);
    FILE **link = &streams;
    while (*link != NULL && *link != stream)
        link = &(*link)->next;
    if (*link != NULL)
        *link = stream->next;
    library_lock_release(&list_lock);
}

PUBLIC int fflush(FILE *stream)
{
    if (stream != NULL)
        return stream->writable || stream->is_file ? __baton_flush(stream) : 0;
    int result = 0;
    watch_for_proof(NOTE_SHARED_STATE);
    library_lock_acquire(&list_lock);
    for (stream = streams; stream != NULL; stream = stream->next)
        if (stream->output_size > 0 && __baton_flush(stream) != 0)
            result = EOF;
    library_lock_release(&list_lock);
    return result;
}

/* Waits for a write in progress, but not for a read or for funlockfile, which may never end. */
static void flush_for_exit(FILE *stream)
{
    stream->exiting = true;
    if (stream->device != NULL)
        return; /* its memory may be gone with main's stack, and nobody could read it now */
    if (!stream->readable && stream->loans == 0)
        __baton_flush(stream);
    else if (stream->output_size > 0)
        __baton_device_write(stream, stream->output, atomic_exchange(&stream->output_size, 0));
}

void __baton_flush_all(void)
{
    library_lock_acquire(&list_lock);
    for (FILE *stream = streams; stream != NULL; stream = stream->next)
        flush_for_exit(stream);
    library_lock_release(&list_lock);
}
