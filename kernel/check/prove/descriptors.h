/* What descriptors.c shares with pipes.c and memory_calls.c. */
#pragma once

#include "check/prove/calls.h"

enum target { CLOSED, OUTPUT, ERRORS, READING_END, WRITING_END, MEMORY, READ_ONLY_MEMORY };

struct descriptor {
    uint8_t target;
    uint8_t number; /* of the pipe or segment */
};

static inline bool is_pipe(struct descriptor descriptor)
{
    return descriptor.target == READING_END || descriptor.target == WRITING_END;
}

/* Of the present process. */
struct descriptor descriptor_at(long number);
long descriptor_append(struct task *self, struct descriptor descriptor);

location pipe_at(int number);
void pipe_count_end(struct descriptor descriptor, int change); /* it may lead to no pipe */
long pipe_model_read(struct task *self, int number);
long pipe_model_write(struct task *self, int number);
