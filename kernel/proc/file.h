/* Open files, and each process's table of descriptors. The core has two kinds of file: the
 * console, and one end of a pipe. Others come from kernel/unix. */
#pragma once

#include "proc/address_space.h"
#include "sched/wait_limit.h"
#include "sync/mutex.h"
#include <fcntl.h>
#include <poll.h>

struct shared_memory;

struct file {
    int references;
    enum file_kind kind;
    bool readable, writable;
    union {
        int stream; /* the console's */
        struct pipe *pipe;
        struct shared_memory *memory;
        void *private; /* FILE_OTHER's */
    };
    const struct file_operations *operations;
    int flags;     /* O_NONBLOCK and O_APPEND; atomic */
    size_t offset; /* guarded by file_offset_lock */
};

/* What `ready` adds if something outside the job may make the file ready: see WAIT_OUTSIDE. */
enum { POLL_OUTSIDE = 1 << 16 };

/* What one kind of file does. Any function may be NULL, and all may sleep. */
struct file_operations {
    /* With O_NONBLOCK the limit's deadline is DEADLINE_NOW. */
    long (*read)(struct file *file, user_address buffer, size_t size, struct wait_limit limit);
    long (*write)(struct file *file, user_address buffer, size_t size, struct wait_limit limit);

    /* A file with an offset has these four too: see unix/files/offset.h. */
    long (*read_at)(struct file *file, size_t offset, user_address buffer, size_t size);
    long (*write_at)(struct file *file, size_t offset, user_address buffer, size_t size);
    long (*resize)(struct file *file, size_t size);
    size_t (*size)(struct file *file);

    /* As mmap, into the caller's address space. */
    long (*map)(struct file *file, size_t size, int protection, enum region_kind kind,
                size_t offset);

    /* POLLIN and so on, as they stand. Whoever may have added one calls file_announce_change. */
    int (*ready)(struct file *file);

    /* Fills in what fstat tells. */
    void (*status)(struct file *file, struct stat *status);

    /* The caller's process gives up one descriptor; and, the last reference is gone. */
    void (*descriptor_closes)(struct file *file);
    void (*close)(struct file *file);
};

/* How poll and the locks on files, which serve every kind, hear of what happens to one. */
struct file_listener {
    void (*ready_changes)(void);
    void (*descriptor_closes)(struct file *file);
    void (*file_closes)(struct file *file);
};

struct descriptors {
    struct spinlock lock; /* guards the table */
    struct file *files[DESCRIPTOR_LIMIT];
    bool closes_on_exec[DESCRIPTOR_LIMIT];
};

/* For the checker, which keeps programs away from the real console. It never makes them wait. */
struct console_stand_in {
    long (*read)(user_address buffer, size_t size);
    long (*write)(int stream, user_address buffer, size_t size);
};
void file_replace_console(const struct console_stand_in *replacement);

/* The console, for an enum stream, with a reference for the caller. */
struct file *file_console(int stream);

/* A copy of `model` with one reference, or NULL. */
struct file *file_create(struct file model);
struct file *file_hold(struct file *file);

/* These may sleep. The last release closes the file; it takes NULL too. */
void file_release(struct file *file);
long file_read(struct file *file, user_address buffer, size_t size, struct wait_limit limit);
long file_write(struct file *file, user_address buffer, size_t size, struct wait_limit limit);
void file_leave_descriptor(struct file *file); /* file_release, for a descriptor's reference */

/* Has every thread that waits in poll look again. It does not sleep; hold no spinlock. */
void file_announce_change(void);
void file_listen(const struct file_listener *listener); /* only while booting */

/* With `parent` NULL, the table starts with the console at 0, 1 and 2. */
void descriptors_init(struct descriptors *table, struct descriptors *parent);
void descriptors_close_all(struct descriptors *table);
void descriptors_exec(struct descriptors *table);

/* The file, with a reference for the caller; or NULL. */
struct file *descriptor_get(struct descriptors *table, int descriptor);

/* These three take over the caller's reference, even on failure, and return the descriptor. The
 * first picks the lowest free one from `lowest` up, and the second closes what was there. The third
 * is the first if `descriptor` is -1, and else the second. */
long descriptor_add(struct descriptors *table, int lowest, struct file *file, bool closes_on_exec);
long descriptor_replace(struct descriptors *table, int descriptor, struct file *file,
                        bool closes_on_exec);
long descriptor_set(struct descriptors *table, int descriptor, struct file *file);

long descriptor_close(struct descriptors *table, int descriptor);

/* Returns whether exec was to close the descriptor, or -EBADF. A negative `closes` only asks. */
long descriptor_close_on_exec(struct descriptors *table, int descriptor, int closes);
