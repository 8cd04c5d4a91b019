/* A stream's state, its manner of buffering, and its lock. */
#include <errno.h>
#include <fcntl.h>

#include "c/stdio/stream.h"
#include "posix/watch.h"

static bool read_flag(FILE *stream, const bool *flag)
{
    library_lock_acquire(&stream->lock);
    bool value = *flag;
    library_lock_release(&stream->lock);
    return value;
}

PUBLIC int feof(FILE *stream)
{
    return read_flag(stream, &stream->at_end);
}

PUBLIC int ferror(FILE *stream)
{
    return read_flag(stream, &stream->failed);
}

PUBLIC void clearerr(FILE *stream)
{
    library_lock_acquire(&stream->lock);
    stream->at_end = stream->failed = false;
    library_lock_release(&stream->lock);
}

PUBLIC int fileno(FILE *stream)
{
    if (stream->descriptor == NO_DEVICE) {
        library_lock_acquire(&stream->lock);
        if (stream->descriptor == NO_DEVICE)
            stream->descriptor = __baton_open_null(O_RDWR);
        library_lock_release(&stream->lock);
    }
    return (int)__baton_with_errno(stream->descriptor >= 0 ? stream->descriptor : -EBADF);
}

/* The stream keeps its own buffer, as the standard allows. */
PUBLIC int setvbuf(FILE *restrict stream, char *restrict buffer, int mode, size_t size)
{
    (void)buffer, (void)size;
    if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF)
        return (int)__baton_with_errno(-EINVAL);
    library_lock_acquire(&stream->lock);
    stream->buffering = mode;
    stream->buffering_is_set = true;
    int result = __baton_flush(stream);
    library_lock_release(&stream->lock);
    return result;
}

PUBLIC void setbuf(FILE *restrict stream, char *restrict buffer)
{
    setvbuf(stream, buffer, buffer != NULL ? _IOFBF : _IONBF, BUFSIZ);
}

PUBLIC void setbuffer(FILE *restrict stream, char *restrict buffer, size_t size)
{
    setvbuf(stream, buffer, buffer != NULL ? _IOFBF : _IONBF, size);
}

PUBLIC void setlinebuf(FILE *stream)
{
    setvbuf(stream, NULL, _IOLBF, 0);
}

/* Either exit sees this loan and does not wait for the lock, or this sees exit and gives way. */
static void count_loan(FILE *stream)
{
    watch(ACCESS_ACQUIRE, 0, &stream->lock, 0);
    if (stream->loans++ == 0 && stream->exiting) {
        __baton_lock_take_back(&stream->lock);
        for (;;)
            system_call(SYS_sleep, DEADLINE_NEVER);
    }
}

PUBLIC void flockfile(FILE *stream)
{
    watch_for_proof(NOTE_PRINTS_MATTER);
    watch(ACCESS_LIBRARY, 0, &stream->lock, 0);
    __baton_lock_lend(&stream->lock, true);
    count_loan(stream);
}

PUBLIC int ftrylockfile(FILE *stream)
{
    watch_for_proof(NOTE_PRINTS_MATTER);
    watch_for_proof(NOTE_SHARED_STATE);
    if (!__baton_lock_lend(&stream->lock, false))
        return EBUSY;
    count_loan(stream);
    return 0;
}

PUBLIC void funlockfile(FILE *stream)
{
    watch_for_proof(NOTE_SHARED_STATE);
    watch(ACCESS_RELEASE, 0, &stream->lock, 0);
    stream->loans--;
    __baton_lock_take_back(&stream->lock);
}
