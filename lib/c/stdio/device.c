/* What lies under a stream: a descriptor, memory, or nothing. */
#include <stdlib.h>

#include "c/stdio/stream.h"
#include "posix/file.h"

struct file_buffers {
    char input[PUSHBACK_SIZE + FILE_BUFFER_SIZE];
    char output[2 * FILE_BUFFER_SIZE]; /* room for the call that passes the size */
};

/* Without memory for the larger buffers, the stream makes do with its own. */
static void take_file_buffers(FILE *stream)
{
    int error = errno;
    struct file_buffers *buffers = stream->file_buffers = malloc(sizeof *buffers);
    errno = error;
    if (buffers == NULL)
        return;
    stream->input = buffers->input;
    stream->output = stream->usual_output = buffers->output;
    stream->output_capacity = sizeof buffers->output;
}

void __baton_stream_examine(FILE *stream)
{
    long kind = stream->descriptor >= 0 ? kind_of(stream->descriptor) : -EBADF;
    bool is_console = kind == FILE_CONSOLE || kind == FILE_TERMINAL;
    stream->is_examined = true;
    stream->is_file = kind == FILE_OTHER || kind == FILE_SHARED_MEMORY;
    if (stream->is_file && stream->buffering != _IONBF && stream->file_buffers == NULL)
        take_file_buffers(stream);
    if (stream->is_file && !stream->buffering_is_set && stream->buffering == _IOLBF)
        stream->buffering = _IOFBF;
    else if (is_console && !stream->buffering_is_set && stream->buffering == _IOFBF)
        stream->buffering = _IOLBF;
}

int __baton_open_null(int flags)
{
    long descriptor = system_call(SYS_open, AT_FDCWD, "/dev/null", flags & ~O_EXCL, DEFFILEMODE);
    return descriptor >= 0 ? (int)descriptor : NO_DEVICE;
}

long __baton_device_read(FILE *stream, char *to, size_t size)
{
    if (stream->device != NULL)
        return stream->device->read(stream->device, to, size);
    return stream->descriptor != NO_DEVICE ? __baton_read(stream->descriptor, to, size) : 0;
}

long __baton_device_write(FILE *stream, const char *text, size_t size)
{
    if (stream->device != NULL)
        return __baton_with_errno(stream->device->write(stream->device, text, size));
    return __baton_write(stream->descriptor, text, size);
}

long __baton_device_seek(FILE *stream, long offset, int origin)
{
    if (stream->device != NULL)
        return stream->device->seek(stream->device, offset, origin);
    return stream->descriptor != NO_DEVICE
               ? system_call(SYS_seek, stream->descriptor, offset, origin)
               : 0;
}

void __baton_input_give_back(FILE *stream)
{
    long unread = (long)(stream->input_end - stream->input_start);
    if (unread > 0 && stream->is_file && __baton_device_seek(stream, -unread, SEEK_CUR) >= 0)
        stream->input_start = stream->input_end = PUSHBACK_SIZE;
}
