/* What <stdio_ext.h> tells of a stream, and `gets`, which C has dropped and old courses still use.
 */
#include <stdio_ext.h>

#include "c/stdio/stream.h"

PUBLIC void __fpurge(FILE *stream)
{
    library_lock_acquire(&stream->lock);
    stream->input_start = stream->input_end;
    stream->output_size = 0;
    library_lock_release(&stream->lock);
}

PUBLIC size_t __fpending(FILE *stream)
{
    return stream->output_size;
}

PUBLIC int __flbf(FILE *stream)
{
    return stream->buffering == _IOLBF;
}

PUBLIC int __freadable(FILE *stream)
{
    return stream->readable;
}

PUBLIC int __fwritable(FILE *stream)
{
    return stream->writable;
}

PUBLIC char *gets(char *line)
{
    size_t length = 0;
    int character;
    library_lock_acquire(&stdin->lock);
    while ((character = __baton_input_peek(stdin)) != EOF) {
        stdin->input_start++;
        if (character == '\n')
            break;
        line[length++] = (char)character;
    }
    library_lock_release(&stdin->lock);
    if (character == EOF && length == 0)
        return NULL;
    line[length] = '\0';
    return line;
}
