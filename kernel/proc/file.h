/* Open files, and each process's table of descriptors. There is no disk: a file is the console,
 * one end of a pipe, or named shared memory. */
#pragma once

#include "sched/wait_limit.h"
#include "sync/spinlock.h"

struct file {
    int references;
    enum file_kind kind;
    bool readable, writable;
    union {
        int stream; /* the console's */
        struct pipe *pipe;
        struct shared_memory *memory;
    };
};

struct descriptors {
    struct spinlock lock; /* guards the table */
    struct file *files[DESCRIPTOR_LIMIT];
    bool closes_on_exec[DESCRIPTOR_LIMIT];
};

/* For the checker, which keeps programs away from the real console. */
struct console_stand_in {
    long (*read)(user_address buffer, size_t size);
    long (*write)(int stream, user_address buffer, size_t size);
};
void file_replace_console(const struct console_stand_in *replacement);

/* A copy of `model` with one reference, or NULL. */
struct file *file_create(struct file model);

/* These may sleep. The last release closes the file; it takes NULL too. */
void file_release(struct file *file);
long file_read(struct file *file, user_address buffer, size_t size, struct wait_limit limit);
long file_write(struct file *file, user_address buffer, size_t size, struct wait_limit limit);

/* With `parent` NULL, the table starts with the console at 0, 1 and 2. */
void descriptors_init(struct descriptors *table, struct descriptors *parent);
void descriptors_close_all(struct descriptors *table);
void descriptors_exec(struct descriptors *table);

/* The file, with a reference for the caller; or NULL. */
struct file *descriptor_get(struct descriptors *table, int descriptor);

/* Takes over the caller's reference, even on failure, and returns the descriptor. With
 * `descriptor` -1 it picks the lowest free one; else it closes what was there. */
long descriptor_set(struct descriptors *table, int descriptor, struct file *file);
long descriptor_close(struct descriptors *table, int descriptor);
