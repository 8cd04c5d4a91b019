/* Streams on memory: a buffer of the program's (fmemopen), or one that grows (open_memstream). */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "c/stdio/stream.h"

struct memory {
    struct stream_device device; /* first, so that its address is the whole's */
    char *bytes;
    size_t position, length, capacity;
    char *own; /* the same, if closing frees them */
    bool appends;
    char **bytes_told; /* for one that grows: where the program learns of it */
    size_t *size_told;
};

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

static void tell_program(const struct memory *memory)
{
    if (memory->bytes_told != NULL) {
        *memory->bytes_told = memory->bytes;
        *memory->size_told = smaller(memory->position, memory->length);
    }
}

static long read_memory(struct stream_device *device, char *to, size_t size)
{
    struct memory *memory = (struct memory *)device;
    size = memory->position < memory->length ? smaller(size, memory->length - memory->position) : 0;
    memcpy(to, memory->bytes + memory->position, size);
    memory->position += size;
    return (long)size;
}

static bool grow(struct memory *memory, size_t needed)
{
    size_t capacity = needed > 2 * memory->capacity ? needed : 2 * memory->capacity;
    char *bytes = realloc(memory->bytes, capacity);
    if (bytes == NULL)
        return false;
    memset(bytes + memory->capacity, 0, capacity - memory->capacity);
    memory->bytes = bytes;
    memory->capacity = capacity;
    return true;
}

static long write_memory(struct stream_device *device, const char *text, size_t size)
{
    struct memory *memory = (struct memory *)device;
    size_t start = memory->appends ? memory->length : memory->position;
    if (memory->bytes_told != NULL && start + size >= memory->capacity &&
        !grow(memory, start + size + 1))
        return -ENOMEM;
    size = smaller(size, memory->capacity - start);
    if (size == 0)
        return -ENOSPC;
    memcpy(memory->bytes + start, text, size);
    memory->position = start + size;
    if (memory->position > memory->length) {
        memory->length = memory->position;
        if (memory->length < memory->capacity)
            memory->bytes[memory->length] = '\0';
    }
    tell_program(memory);
    return (long)size;
}

static long seek_memory(struct stream_device *device, long offset, int origin)
{
    struct memory *memory = (struct memory *)device;
    size_t base = origin == SEEK_SET ? 0 : origin == SEEK_CUR ? memory->position : memory->length;
    long position;
    if (origin < SEEK_SET || origin > SEEK_END || __builtin_add_overflow(base, offset, &position) ||
        position < 0 || (memory->bytes_told == NULL && (size_t)position > memory->capacity))
        return -EINVAL;
    memory->position = position;
    tell_program(memory);
    return position;
}

static void close_memory(struct stream_device *device)
{
    struct memory *memory = (struct memory *)device;
    free(memory->own);
    free(memory);
}

static FILE *open_memory(const struct memory *model, int flags)
{
    struct memory *memory = model->bytes != NULL ? malloc(sizeof *memory) : NULL;
    FILE *stream = memory != NULL ? __baton_stream_create(-1, flags, _IOFBF) : NULL;
    if (stream == NULL) {
        free(memory);
        return NULL;
    }
    *memory = *model;
    memory->device = (struct stream_device){read_memory, write_memory, seek_memory, close_memory};
    stream->device = &memory->device;
    stream->is_file = true;
    tell_program(memory);
    return stream;
}

PUBLIC FILE *fmemopen(void *restrict buffer, size_t size, const char *restrict mode)
{
    int flags = __baton_mode_flags(mode);
    if (flags < 0)
        return NULL;
    char *own = buffer == NULL ? calloc(1, size) : NULL;
    struct memory model = {.bytes = buffer != NULL ? buffer : own,
                           .length = flags & O_TRUNC ? 0 : size,
                           .capacity = size,
                           .appends = flags & O_APPEND,
                           .own = own};
    if (model.bytes != NULL && size > 0 && (flags & O_TRUNC))
        model.bytes[0] = '\0';
    if (model.bytes != NULL && model.appends) {
        const char *end = memchr(model.bytes, '\0', size);
        model.position = model.length = end != NULL ? (size_t)(end - model.bytes) : size;
    }
    FILE *stream = open_memory(&model, flags);
    if (stream == NULL)
        free(own);
    return stream;
}

PUBLIC FILE *open_memstream(char **bytes, size_t *size)
{
    struct memory model = {
        .bytes = calloc(1, 1), .capacity = 1, .bytes_told = bytes, .size_told = size};
    FILE *stream = open_memory(&model, O_WRONLY);
    if (stream == NULL)
        free(model.bytes);
    return stream;
}
