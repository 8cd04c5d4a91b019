/* A stream's position: that of its device, less what it has read ahead, plus what it has yet to
 * send. */
#include "c/stdio/stream.h"
#include "posix/file.h"

/* Asked before the lock is taken, so that a seek in vain is no step for the checker. */
static bool can_seek(const FILE *stream)
{
    if (stream->device != NULL || stream->descriptor == NO_DEVICE)
        return true;
    long kind = kind_of(stream->descriptor);
    bool can = kind == FILE_OTHER || kind == FILE_SHARED_MEMORY;
    return status_of(can ? 0 : kind < 0 ? EBADF : ESPIPE) == 0;
}

static long unread_in(const FILE *stream)
{
    return (long)(stream->input_end - stream->input_start);
}

static int seek(FILE *stream, long offset, int origin)
{
    if (!can_seek(stream))
        return -1;
    library_lock_acquire(&stream->lock);
    long result = __baton_flush(stream) == 0 ? 0 : -errno;
    if (origin == SEEK_CUR && stream->starts_at_end)
        origin = SEEK_END;
    if (origin == SEEK_CUR && __builtin_sub_overflow(offset, unread_in(stream), &offset))
        result = -EINVAL;
    if (result == 0)
        result = __baton_device_seek(stream, offset, origin);
    if (result >= 0) {
        stream->input_start = stream->input_end = PUSHBACK_SIZE;
        stream->at_end = stream->starts_at_end = false;
    }
    library_lock_release(&stream->lock);
    return status_of(error_of(result));
}
PUBLIC_ALIAS(fseek, seek);
PUBLIC_ALIAS(fseeko, seek);

static long tell(FILE *stream)
{
    if (!can_seek(stream))
        return -1;
    library_lock_acquire(&stream->lock);
    bool at_end = stream->starts_at_end || (stream->appends && stream->output_size > 0);
    long position = __baton_device_seek(stream, 0, at_end ? SEEK_END : SEEK_CUR);
    if (position >= 0) {
        position += (long)stream->output_size - unread_in(stream);
        position = position >= 0 ? position : -EINVAL; /* ungetc before the start */
    }
    library_lock_release(&stream->lock);
    return __baton_with_errno(position);
}
PUBLIC_ALIAS(ftell, tell);
PUBLIC_ALIAS(ftello, tell);

PUBLIC int fgetpos(FILE *restrict stream, fpos_t *restrict position)
{
    long told = tell(stream);
    if (told >= 0)
        *position = told;
    return told >= 0 ? 0 : -1;
}

PUBLIC int fsetpos(FILE *stream, const fpos_t *position)
{
    return seek(stream, *position, SEEK_SET);
}

PUBLIC void rewind(FILE *stream)
{
    seek(stream, 0, SEEK_SET);
    clearerr(stream);
}
