/* Opening and closing streams. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/shell.h"
#include "c/stdio/stream.h"
#include "posix/file.h"

struct allocated_stream {
    FILE stream;
    char input[INPUT_BUFFER_SIZE];
    char output[STREAM_BUFFER_SIZE];
};

int __baton_mode_flags(const char *mode)
{
    if (*mode == '\0' || strchr("rwa", *mode) == NULL)
        return status_of(EINVAL);
    int flags = strchr(mode, '+') != NULL ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
    if (*mode != 'r')
        flags |= O_CREAT | (*mode == 'w' ? O_TRUNC : O_APPEND) | (strchr(mode, 'x') ? O_EXCL : 0);
    return flags | (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0);
}

/* Returns a new descriptor, NO_DEVICE, or -1 with errno. The first three ways out are no steps for
 * the checker, since no other thread can tell when they happen. */
static int open_descriptor(const char *path, int flags)
{
    static const char *const names[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    if (path == NULL)
        return status_of(EFAULT);
    if (strcmp(path, "/dev/null") == 0)
        return NO_DEVICE;
    for (size_t descriptor = 0; descriptor < sizeof names / sizeof *names; descriptor++)
        if (strcmp(path, names[descriptor]) == 0)
            return int_result(system_call(SYS_dup, descriptor, -1));
    if (!(flags & O_CREAT) && !is_in_proc(path) && system_call(SYS_rule_out, path) < 0) {
        system_call(SYS_tell_missing, path);
        return status_of(ENOENT);
    }
    return int_result(open_any(AT_FDCWD, path, flags, DEFFILEMODE));
}

static int close_descriptor(int descriptor)
{
    return descriptor == NO_DEVICE ? 0 : int_result(system_call(SYS_close, descriptor));
}

/* A standard stream has only the buffer of its usual direction, until it is on a file. */
static void attach(FILE *stream, int descriptor, int flags)
{
    stream->descriptor = descriptor;
    stream->input_start = stream->input_end = PUSHBACK_SIZE;
    stream->at_end = stream->failed = false;
    __baton_stream_examine(stream);
    stream->readable = stream->input != NULL && (flags & O_ACCMODE) != O_WRONLY;
    stream->writable = stream->output != NULL && (flags & O_ACCMODE) != O_RDONLY;
    stream->appends = flags & O_APPEND;
    stream->starts_at_end = stream->appends && !stream->readable;
}

FILE *__baton_stream_create(int descriptor, int flags, int buffering)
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
    attach(&whole->stream, descriptor, flags);
    __baton_stream_add(&whole->stream);
    return &whole->stream;
}

/* Takes over the descriptor, which may be -1, even if it fails. */
static FILE *adopt(int descriptor, int flags)
{
    FILE *stream = descriptor != -1 ? __baton_stream_create(descriptor, flags, _IOLBF) : NULL;
    if (stream == NULL && descriptor != -1)
        close_descriptor(descriptor);
    return stream;
}

PUBLIC FILE *fopen(const char *restrict path, const char *restrict mode)
{
    int flags = __baton_mode_flags(mode);
    return flags >= 0 ? adopt(open_descriptor(path, flags), flags) : NULL;
}

PUBLIC FILE *tmpfile(void)
{
    return adopt(__baton_open_nameless(), O_RDWR);
}

PUBLIC FILE *fdopen(int descriptor, const char *mode)
{
    int flags = __baton_mode_flags(mode);
    int present = flags >= 0 ? int_result(system_call(SYS_control, descriptor, F_GETFL)) : -1;
    if (present < 0)
        return NULL;
    long kind = kind_of(descriptor);
    int access = present & O_ACCMODE;
    if (kind == FILE_OTHER && access != O_RDWR && access != (flags & O_ACCMODE)) {
        errno = EINVAL;
        return NULL;
    }
    if (kind == FILE_OTHER && (flags & O_APPEND))
        system_call(SYS_control, descriptor, F_SETFL, present | O_APPEND);
    return __baton_stream_create(descriptor, flags, kind == FILE_PIPE ? _IOFBF : _IOLBF);
}

/* On failure the stream stays as it was, so that output meant for a file can still be seen. */
PUBLIC FILE *freopen(const char *restrict path, const char *restrict mode, FILE *restrict stream)
{
    int flags = __baton_mode_flags(mode);
    if (flags < 0 || path == NULL)
        return flags < 0 ? NULL : stream;
    if (stream->is_file && stream->output_size > 0)
        __baton_flush(stream); /* first, as the new file may be the same one, to be emptied */
    int descriptor = open_descriptor(path, flags);
    if (descriptor == -1)
        return NULL;
    library_lock_acquire(&stream->lock);
    __baton_flush(stream);
    if (descriptor == NO_DEVICE && stream->descriptor >= 0)
        descriptor = __baton_open_null(flags); /* or the next open would get the stream's number */
    if (descriptor >= 0 && stream->descriptor >= 0 && descriptor != stream->descriptor) {
        system_call(SYS_dup, descriptor, stream->descriptor);
        close_descriptor(descriptor);
        descriptor = stream->descriptor;
    } else if (descriptor < 0 && stream->descriptor >= 0) {
        close_descriptor(stream->descriptor);
    }
    attach(stream, descriptor, flags);
    library_lock_release(&stream->lock);
    return stream;
}

static int close_stream(FILE *stream)
{
    library_lock_acquire(&stream->lock);
    int result = __baton_flush(stream);
    if (stream->device != NULL)
        stream->device->close(stream->device);
    else if (close_descriptor(stream->descriptor) < 0)
        result = EOF;
    stream->descriptor = -1;
    stream->readable = stream->writable = false;
    int child = stream->child;
    library_lock_release(&stream->lock);
    if (stream != &__baton_stdin && stream != &__baton_stdout && stream != &__baton_stderr) {
        __baton_stream_remove(stream);
        free(stream->file_buffers);
        free(stream);
    }
    return child != 0 ? __baton_await_shell(child) : result;
}
PUBLIC_ALIAS(fclose, close_stream);
PUBLIC_ALIAS(pclose, close_stream);

/* The caller's end closes on exec, so that no later command holds this one's pipe open. */
PUBLIC FILE *popen(const char *command, const char *mode)
{
    int ends[2] = {0};
    bool valid = (*mode == 'r' || *mode == 'w') && (mode[1] == '\0' || strcmp(mode + 1, "e") == 0);
    if (int_result(valid ? system_call(SYS_pipe_with_flags, ends, O_CLOEXEC) : -EINVAL) < 0)
        return NULL;
    int theirs = *mode == 'r'; /* an index in `ends`, and the descriptor that the command gets */
    FILE *stream = __baton_stream_create(ends[!theirs], theirs ? O_RDONLY : O_WRONLY, _IOFBF);
    long child = stream != NULL ? system_call(SYS_fork) : -ENOMEM;
    if (child == 0) {
        system_call(SYS_dup, ends[theirs], theirs);
        system_call(SYS_control, theirs, F_SETFD, 0);
        __baton_become_shell(command);
    }
    system_call(SYS_close, ends[theirs]);
    if (child > 0) {
        stream->child = (int)child;
        return stream;
    }
    if (stream != NULL)
        close_stream(stream);
    else
        system_call(SYS_close, ends[!theirs]);
    errno = (int)-child;
    return NULL;
}
