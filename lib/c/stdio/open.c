/* Opening and closing streams. There is no disk, so only a few devices have names. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/stdio/stream.h"

struct allocated_stream {
    FILE stream;
    char input[INPUT_BUFFER_SIZE];
    char output[STREAM_BUFFER_SIZE];
};

static bool is_valid(const char *mode)
{
    if (*mode != '\0' && strchr("rwa", *mode) != NULL)
        return true;
    errno = EINVAL;
    return false;
}

/* Returns a new descriptor, NO_DEVICE, or -1 with errno. */
static int open_device(const char *path, const char *mode)
{
    static const char *const names[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    if (!is_valid(mode))
        return -1;
    if (strcmp(path, "/dev/null") == 0)
        return NO_DEVICE;
    for (size_t descriptor = 0; descriptor < sizeof names / sizeof *names; descriptor++)
        if (strcmp(path, names[descriptor]) == 0)
            return (int)__baton_with_errno(system_call(SYS_dup, descriptor, -1));
    errno = *mode == 'r' ? ENOENT : EROFS;
    return -1;
}

static int close_device(int descriptor)
{
    return descriptor == NO_DEVICE ? 0
                                   : (int)__baton_with_errno(system_call(SYS_close, descriptor));
}

/* A standard stream has only the buffer of its usual direction. */
static void attach(FILE *stream, int descriptor, const char *mode)
{
    bool both = strchr(mode, '+') != NULL;
    stream->descriptor = descriptor;
    stream->readable = stream->input != NULL && (both || *mode == 'r');
    stream->writable = stream->output != NULL && (both || *mode != 'r');
    stream->input_start = stream->input_end = PUSHBACK_SIZE;
    stream->at_end = stream->failed = false;
}

static FILE *create(int descriptor, const char *mode, int buffering)
{
    struct allocated_stream *whole = malloc(sizeof *whole);
    if (whole == NULL)
        return NULL;
    whole->stream = (FILE){
        .buffering = buffering,
        .input = whole->input,
        .output = whole->output,
        .usual_output = whole->output,
        .output_capacity = sizeof whole->output,
    };
    attach(&whole->stream, descriptor, mode);
    __baton_stream_add(&whole->stream);
    return &whole->stream;
}

PUBLIC FILE *fdopen(int descriptor, const char *mode)
{
    struct file_info info = {0};
    if (!is_valid(mode) || __baton_with_errno(system_call(SYS_file_info, descriptor, &info)) < 0)
        return NULL;
    return create(descriptor, mode, info.kind == FILE_PIPE ? _IOFBF : _IOLBF);
}

PUBLIC FILE *fopen(const char *restrict path, const char *restrict mode)
{
    int descriptor = open_device(path, mode);
    if (descriptor == -1)
        return NULL;
    FILE *stream = create(descriptor, mode, _IOLBF);
    if (stream == NULL)
        close_device(descriptor);
    return stream;
}

/* On failure the stream stays as it was, so that output meant for a file can still be seen. */
PUBLIC FILE *freopen(const char *restrict path, const char *restrict mode, FILE *restrict stream)
{
    if (path == NULL)
        return is_valid(mode) ? stream : NULL;
    int descriptor = open_device(path, mode);
    if (descriptor == -1)
        return NULL;
    library_lock_acquire(&stream->lock);
    __baton_flush(stream);
    if (descriptor >= 0 && stream->descriptor >= 0) {
        system_call(SYS_dup, descriptor, stream->descriptor);
        close_device(descriptor);
        descriptor = stream->descriptor;
    } else if (stream->descriptor >= 0) {
        close_device(stream->descriptor);
    }
    attach(stream, descriptor, mode);
    library_lock_release(&stream->lock);
    return stream;
}

PUBLIC int fclose(FILE *stream)
{
    library_lock_acquire(&stream->lock);
    int result = __baton_flush(stream);
    if (close_device(stream->descriptor) < 0)
        result = EOF;
    stream->descriptor = -1;
    stream->readable = stream->writable = false;
    library_lock_release(&stream->lock);
    if (stream != &__baton_stdin && stream != &__baton_stdout && stream != &__baton_stderr) {
        __baton_stream_remove(stream);
        free(stream);
    }
    return result;
}
