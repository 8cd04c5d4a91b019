/* Buffering of output, and the calls that write text as it is. */
#include <errno.h>
#include <stdint.h>
#include <string.h>

#include "c/stdio/stream.h"
#include "c/watched_buffers.h"
#include "posix/pages.h"

static void note_failure(FILE *stream)
{
    stream->failed = true;
    stream->call_failed = true;
}

static void send(FILE *stream, const char *text, size_t size)
{
    while (size > 0 && stream->descriptor != NO_DEVICE) {
        long sent = __baton_device_write(stream, text, size);
        if (sent <= 0) {
            note_failure(stream);
            return;
        }
        stream->call_wrote = true;
        text += sent;
        size -= (size_t)sent;
    }
}

/* Moves to another buffer, which begins with `size` bytes from `kept`. */
static void change_buffer(FILE *stream, char *buffer, size_t capacity, const char *kept,
                          size_t size)
{
    memmove(buffer, kept, size);
    if (stream->output != stream->usual_output)
        system_call(SYS_munmap, stream->output, stream->output_capacity);
    stream->output = buffer;
    stream->output_capacity = capacity;
    stream->output_size = size;
}

/* What remains after the first `size` bytes must fit the usual buffer. */
static void send_first(FILE *stream, size_t size)
{
    /* A child that is forked during the write must not find this text and send it again. */
    size_t rest = atomic_exchange(&stream->output_size, 0) - size;
    send(stream, stream->output, size);
    size_t capacity = stream->file_buffers != NULL ? 2 * FILE_BUFFER_SIZE : STREAM_BUFFER_SIZE;
    change_buffer(stream, stream->usual_output, capacity, stream->output + size, rest);
    if (__baton_program.proving && size + rest <= capacity)
        memset(stream->output + rest, 0, size);
}

static bool grow(FILE *stream, size_t needed)
{
    size_t capacity = round_up(needed + stream->output_size, PAGE_SIZE);
    char *buffer = map_pages(capacity);
    if (buffer == NULL)
        return false;
    change_buffer(stream, buffer, capacity, stream->output, stream->output_size);
    return true;
}

static size_t size_due(const FILE *stream)
{
    size_t size = stream->output_size;
    if (stream->buffering == _IONBF)
        return size;
    if (stream->buffering == _IOFBF && size < block_size(stream) &&
        stream->output == stream->usual_output)
        return 0;
    size_t lines = size;
    while (lines > 0 && stream->output[lines - 1] != '\n')
        lines--;
    return size - lines < block_size(stream) ? lines : size;
}

void __baton_output_begin(FILE *stream)
{
    library_lock_acquire(&stream->lock);
    if (!stream->is_examined)
        __baton_stream_examine(stream);
    __baton_input_give_back(stream);
    stream->call_wrote = false;
    stream->call_failed = false;
}

void __baton_output_put(FILE *stream, const char *text, size_t size)
{
    size_t needed = stream->output_size + size;
    if (!stream->writable) {
        errno = EBADF;
        note_failure(stream);
    } else if (needed <= stream->output_capacity || grow(stream, needed)) {
        memcpy(stream->output + needed - size, text, size);
        atomic_store_explicit(&stream->output_size, needed, memory_order_release);
    } else {
        send_first(stream, stream->output_size);
        send(stream, text, size);
    }
}

bool __baton_output_end(FILE *stream)
{
    size_t due = size_due(stream);
    if (due > 0)
        send_first(stream, due);
    bool wrote = stream->call_wrote;
    bool failed = stream->call_failed;
    stream->call_wrote = false;
    library_lock_release(&stream->lock);
    if (wrote)
        __baton_test_cancel();
    return !failed;
}

int __baton_flush(FILE *stream)
{
    __baton_output_begin(stream);
    if (stream->output_size > 0)
        send_first(stream, stream->output_size);
    return __baton_output_end(stream) ? 0 : EOF;
}

static bool put_block(FILE *stream, const char *text, size_t size)
{
    __baton_output_begin(stream);
    if (stream->writable && stream->output_size == 0 && size >= block_size(stream))
        send(stream, text, size);
    else
        __baton_output_put(stream, text, size);
    return __baton_output_end(stream);
}

static int put_character(int character, FILE *stream)
{
    return put_block(stream, &(char){(char)character}, 1) ? (unsigned char)character : EOF;
}
PUBLIC_ALIAS(fputc, put_character);
PUBLIC_ALIAS(putc, put_character);
PUBLIC_ALIAS(putc_unlocked, put_character);
PUBLIC_ALIAS(fputc_unlocked, put_character);

static int put_on_stdout(int character)
{
    return put_character(character, stdout);
}
PUBLIC_ALIAS(putchar, put_on_stdout);
PUBLIC_ALIAS(putchar_unlocked, put_on_stdout);

PUBLIC int fputs(const char *restrict text, FILE *restrict stream)
{
    watch_string(text, SIZE_MAX);
    return put_block(stream, text, strlen(text)) ? 1 : EOF;
}

PUBLIC int puts(const char *text)
{
    watch_string(text, SIZE_MAX);
    size_t length = strlen(text);
    __baton_output_begin(stdout);
    __baton_output_put(stdout, text, length);
    __baton_output_put(stdout, "\n", 1);
    return __baton_output_end(stdout) ? (int)((length + 1) & INT32_MAX) : EOF;
}

static size_t write_items(const void *restrict items, size_t size, size_t count,
                          FILE *restrict stream)
{
    watch_buffer(ACCESS_READ, items, size * count);
    return size * count > 0 && put_block(stream, items, size * count) ? count : 0;
}
PUBLIC_ALIAS(fwrite, write_items);
PUBLIC_ALIAS(fwrite_unlocked, write_items);

PUBLIC int putw(int word, FILE *stream)
{
    return write_items(&word, sizeof word, 1, stream) == 1 ? 0 : EOF;
}
