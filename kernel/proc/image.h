/* A program made ready to run: an address space with its ELF file, its stack and its arguments.
 * These give a negated errno on failure; the caller then destroys `space`, unless it is NULL. */
#pragma once

#include "proc/address_space.h"

enum { PROGRAM_NAME_SIZE = 100 };

struct image {
    char program[PROGRAM_NAME_SIZE];
    struct address_space *space;
    user_address entry;
    user_address arguments_end;
    size_t environment_size;  /* how many of their last bytes are the environment */
    user_address start_block; /* its struct program_start, which is also the top of its stack */
};

long image_load(struct image *image, const char *program);

/* Adds to the arguments, which are strings, each with its NUL. */
long image_add_arguments(struct image *image, const char *bytes, size_t size);

long image_finish(struct image *image, int thread_id);
