/* Descriptors, and what they may lead to: the console, pipes and shared memory. */
#include "base/archive.h"
#include "check/engine/output.h"
#include "check/prove/calls.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/segments.h"
#include "check/prove/step.h"
#include "proc/pipe.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

enum target { CLOSED, OUTPUT, ERRORS, READING_END, WRITING_END, MEMORY, READ_ONLY_MEMORY };

struct descriptor {
    uint8_t target;
    uint8_t number; /* of the pipe or segment */
};

/* After this come its bytes, the oldest first. */
struct pipe_head {
    uint32_t size;
    uint16_t ends[2]; /* how many descriptors lead to each */
};

enum { PIPE_LIMIT = 64, PIPE_SPAN = 2 * PIPE_CAPACITY, UNMIXED_SIZE = 4096, PIECE = 256 };
enum { ROOM_QUEUE = 1 };
#define LARGEST_MAPPING (1ul << 32)

static struct member input;

static struct descriptor descriptor_at(long number)
{
    return number >= 0 && number < DESCRIPTOR_LIMIT
               ? ((const struct descriptor *)memory_look(OWN_DESCRIPTORS))[number]
               : (struct descriptor){CLOSED, 0};
}

static bool is_pipe(struct descriptor descriptor)
{
    return descriptor.target == READING_END || descriptor.target == WRITING_END;
}

static location pipe_at(int number)
{
    return location_in(SPACE_PIPES, (uint64_t)number * PIPE_SPAN);
}

static struct pipe_head *pipe_head(int number)
{
    return memory_change(pipe_at(number), sizeof(struct pipe_head));
}

static void count_end(struct descriptor descriptor, int change)
{
    if (!is_pipe(descriptor))
        return;
    struct pipe_head *head = pipe_head(descriptor.number);
    head->ends[descriptor.target == WRITING_END] += change;
    if (head->ends[descriptor.target == WRITING_END] == 0) {
        queue_retry_all(pipe_at(descriptor.number));
        queue_retry_all(pipe_at(descriptor.number) + ROOM_QUEUE);
    }
    if (head->ends[0] == 0 && head->ends[1] == 0)
        memory_clear(pipe_at(descriptor.number), PIPE_SPAN);
}

static void set_descriptor(long number, struct descriptor descriptor)
{
    struct descriptor old = descriptor_at(number);
    memory_write(OWN_DESCRIPTORS + number * sizeof descriptor, &descriptor, sizeof descriptor);
    count_end(descriptor, 1);
    count_end(old, -1);
}

static long add_descriptor(struct task *self, struct descriptor descriptor)
{
    for (long number = 0; number < DESCRIPTOR_LIMIT; number++) {
        if (descriptor_at(number).target == CLOSED) {
            set_descriptor(number, descriptor);
            return number;
        }
    }
    calls_decline(self, "runs out of descriptors");
}

void descriptors_begin(void)
{
    archive_find("", "input", &input);
    for (int number = 0; number <= 2; number++)
        set_descriptor(number, (struct descriptor){number == 2 ? ERRORS : OUTPUT, 0});
}

void descriptors_inherit(void)
{
    for (int number = 0; number < DESCRIPTOR_LIMIT; number++)
        count_end(descriptor_at(number), 1);
}

/* The reader of a pipe sees its end only after all that the writer did. */
static void close_descriptor(struct task *self, long number)
{
    struct descriptor descriptor = descriptor_at(number);
    if (descriptor.target == WRITING_END)
        label_release(self, pipe_at(descriptor.number), PART_MAIN);
    set_descriptor(number, (struct descriptor){CLOSED, 0});
}

void descriptors_end(struct task *self)
{
    for (int number = 0; number < DESCRIPTOR_LIMIT; number++) {
        if (is_pipe(descriptor_at(number)))
            close_descriptor(self, number);
    }
}

bool descriptor_is_console(long number)
{
    return descriptor_at(number).target == OUTPUT || descriptor_at(number).target == ERRORS;
}

/* A waiter holds its file open, and the model counts only descriptors. */
static void prepare_to_change(struct task *self, long number)
{
    if (number == 1 || number == 2)
        proof_learn(&proof.prints_matter);
    for_each_task(task)
    {
        if (task->state == TASK_WAITING && task->household == self->household &&
            space_of(task->queue) == SPACE_PIPES && (int)task->arguments[0] == number)
            calls_decline(self, "closes a descriptor that another thread waits on");
    }
}

long model_close(struct task *self)
{
    long number = (int)self->arguments[0];
    if (descriptor_at(number).target == CLOSED)
        return -EBADF;
    prepare_to_change(self, number);
    close_descriptor(self, number);
    return 0;
}

long model_dup(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    long target = (int)self->arguments[1];
    if (descriptor.target == CLOSED || target < -1 || target >= DESCRIPTOR_LIMIT)
        return -EBADF;
    if (target == -1)
        return add_descriptor(self, descriptor);
    prepare_to_change(self, target);
    set_descriptor(target, descriptor);
    return target;
}

long model_pipe(struct task *self)
{
    int number = 0;
    while (number < PIPE_LIMIT && pipe_head(number)->ends[0] + pipe_head(number)->ends[1] > 0)
        number++;
    if (number == PIPE_LIMIT)
        calls_decline(self, "has more than 64 pipes");
    label_reset(channel_at(pipe_at(number), PART_MAIN));
    int ends[2];
    ends[0] = (int)add_descriptor(self, (struct descriptor){READING_END, number});
    ends[1] = (int)add_descriptor(self, (struct descriptor){WRITING_END, number});
    return mappings_write(self->arguments[0], ends, sizeof ends) ? 0 : -EFAULT;
}

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

static long read_pipe(struct task *self, int number)
{
    struct pipe_head *head = pipe_head(number);
    location bytes = pipe_at(number) + sizeof *head;
    size_t size = smaller(self->arguments[2], head->size);
    char piece[PIECE];
    if (head->size == 0 && head->ends[1] > 0)
        return queue_wait(self, pipe_at(number), DEADLINE_NEVER);
    for (size_t done = 0; done < size; done += PIECE) {
        memory_read(bytes + done, piece, smaller(PIECE, size - done));
        if (!mappings_write(self->arguments[1] + done, piece, smaller(PIECE, size - done)))
            calls_decline(self, "reads into a bad address");
    }
    head->size -= size;
    for (size_t done = 0; done < head->size; done += PIECE) {
        memory_read(bytes + size + done, piece, smaller(PIECE, head->size - done));
        memory_write(bytes + done, piece, smaller(PIECE, head->size - done));
    }
    memory_clear(bytes + head->size, size);
    label_acquire(self, pipe_at(number), PART_MAIN);
    label_deed(self, DEED_CHANGES);
    queue_retry_all(pipe_at(number) + ROOM_QUEUE);
    return (long)size;
}

static long read_input(struct task *self)
{
    size_t size = smaller(self->arguments[2], input.size - world.header.input_taken);
    proof.reads_input = true;
    if (!mappings_write(self->arguments[1], input.data + world.header.input_taken, size))
        return -EFAULT;
    world.header.input_taken += size;
    return (long)size;
}

long model_read(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    if (descriptor.target == CLOSED || descriptor.target == WRITING_END)
        return -EBADF;
    if (descriptor.target >= MEMORY)
        calls_decline(self, "reads shared memory as a file");
    long result = self->arguments[2] == 0 ? 0
                  : is_pipe(descriptor)   ? read_pipe(self, descriptor.number)
                                          : read_input(self);
    if (result > 0 && !calls_are_in_library(self))
        accesses_on_behalf(self, self->arguments[1], result, true);
    return result;
}

/* The last argument, which `write` does not have, counts the bytes that have gone. */
static long write_pipe(struct task *self, int number)
{
    struct pipe_head *head = pipe_head(number);
    uint64_t *done = &self->arguments[4], size = self->arguments[2];
    char piece[PIECE];
    label_release(self, pipe_at(number), PART_MAIN);
    if (head->ends[0] == 0 && size > 0) {
        if (!signal_is_ignored(SIGPIPE) && self->household == 0)
            step_fail(VERDICT_ASSERTION);
        if (!signal_is_ignored(SIGPIPE))
            calls_decline(self, "gets SIGPIPE, as it writes to a pipe that nobody reads");
        return *done > 0 ? (long)*done : -EPIPE;
    }
    if (PIPE_CAPACITY - head->size >= smaller(size - *done, UNMIXED_SIZE)) {
        for (size_t count;
             (count = smaller(smaller(PIECE, size - *done), PIPE_CAPACITY - head->size)) > 0;) {
            if (!mappings_read(self->arguments[1] + *done, piece, count))
                calls_decline(self, "writes from a bad address");
            memory_write(pipe_at(number) + sizeof *head + head->size, piece, count);
            head->size += count;
            *done += count;
        }
        label_deed(self, DEED_CHANGES);
        label_deed(self, DEED_RELEASES);
        queue_retry_all(pipe_at(number));
    }
    return *done == size ? (long)size
                         : queue_wait(self, pipe_at(number) + ROOM_QUEUE, DEADLINE_NEVER);
}

static long print(struct task *self, bool is_output)
{
    uint8_t byte;
    size_t size = self->arguments[2];
    if (size > 0 && !mappings_read(self->arguments[1], &byte, 1))
        return -EFAULT;
    for (size_t i = 0; is_output && proof.lists_outcomes && i < size; i++) {
        if (mappings_read(self->arguments[1] + i, &byte, 1))
            world.header.output = output_hash_with(world.header.output, byte);
    }
    label_deed(self, DEED_PRINTS);
    self->has_worked = proof.seeks_starvation;
    return (long)size;
}

long model_write(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    if (descriptor.target == CLOSED || descriptor.target == READING_END)
        return -EBADF;
    if (descriptor.target >= MEMORY)
        calls_decline(self, "writes shared memory as a file");
    if (!calls_are_in_library(self))
        accesses_on_behalf(self, self->arguments[1], self->arguments[2], false);
    return is_pipe(descriptor) ? write_pipe(self, descriptor.number)
                               : print(self, descriptor.target == OUTPUT);
}

long model_file_info(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    struct file_info info;
    if (descriptor.target == CLOSED)
        return -EBADF;
    memset(&info, 0, sizeof info);
    info.kind = is_pipe(descriptor)           ? FILE_PIPE
                : descriptor.target >= MEMORY ? FILE_SHARED_MEMORY
                                              : FILE_CONSOLE;
    if (descriptor.target >= MEMORY)
        info.size = segment_at(segment_start(descriptor.number))->size;
    return mappings_write(self->arguments[1], &info, sizeof info) ? 0 : -EFAULT;
}

/* Reads the caller's name, and returns the segment that has it, or 0. */
static location find_named(struct task *self, char *name, size_t room)
{
    size_t length = 0;
    memset(name, 0, room);
    do {
        if (length == room || !mappings_read(self->arguments[0] + length, &name[length], 1))
            calls_decline(self, "gives shared memory a name that is too long");
    } while (name[length++] != '\0');
    for (int number = 0; number < SEGMENT_LIMIT && name[0] != '\0'; number++) {
        if (strcmp(segment_at(segment_start(number))->name, name) == 0)
            return segment_start(number);
    }
    return 0;
}

static long resize(struct task *self, location start, size_t size)
{
    if (page_round_up(size) < page_round_up(segment_at(start)->size) || size > LARGEST_MAPPING)
        calls_decline(self, "shrinks shared memory, or makes it huge");
    if (size < segment_at(start)->size)
        memory_clear(start + size, page_round_up(size) - size);
    segment_change(start)->size = size;
    return 0;
}

long model_shm_open(struct task *self)
{
    char name[sizeof segment_at(0)->name];
    int flags = (int)self->arguments[1];
    location start = find_named(self, name, sizeof name);
    if (start != 0 && (flags & O_CREAT) && (flags & O_EXCL))
        return -EEXIST;
    if (start == 0 && !(flags & O_CREAT))
        return -ENOENT;
    if (start == 0)
        memcpy(segment_change(start = segment_make(self, 0))->name, name, sizeof name);
    if (flags & O_TRUNC)
        resize(self, start, 0);
    if ((flags & O_ACCMODE) == O_WRONLY)
        calls_decline(self, "opens shared memory only for writing");
    return add_descriptor(
        self, (struct descriptor){(flags & O_ACCMODE) == O_RDONLY ? READ_ONLY_MEMORY : MEMORY,
                                  segment_number(start)});
}

long model_shm_unlink(struct task *self)
{
    char name[sizeof segment_at(0)->name];
    location start = find_named(self, name, sizeof name);
    if (start == 0)
        return -ENOENT;
    memset(segment_change(start)->name, 0, sizeof name);
    return 0;
}

long model_ftruncate(struct task *self)
{
    struct descriptor descriptor = descriptor_at((int)self->arguments[0]);
    if (descriptor.target != MEMORY)
        return descriptor.target == CLOSED ? -EBADF : -EINVAL;
    return resize(self, segment_start(descriptor.number), self->arguments[1]);
}

long model_mmap(struct task *self)
{
    size_t size = self->arguments[0], offset = self->arguments[4];
    int protection = (int)self->arguments[1], flags = (int)self->arguments[2];
    int sharing = flags & (MAP_SHARED | MAP_PRIVATE);
    struct descriptor descriptor = descriptor_at((int)self->arguments[3]);
    if (size == 0 || offset % PAGE_SIZE != 0 || (sharing != MAP_SHARED && sharing != MAP_PRIVATE) ||
        (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)))
        return -EINVAL;
    if (size > LARGEST_MAPPING / 16 || offset > LARGEST_MAPPING)
        calls_decline(self, "asks for more memory than a proof has");
    if (flags & MAP_ANONYMOUS)
        return mappings_add(size, protection, sharing == MAP_SHARED ? segment_make(self, size) : 0);
    if (descriptor.target < MEMORY)
        return descriptor.target == CLOSED ? -EBADF : -ENODEV;
    if (sharing == MAP_PRIVATE)
        calls_decline(self, "maps a private copy of shared memory");
    if (descriptor.target == READ_ONLY_MEMORY && (protection & PROT_WRITE))
        return -EACCES;
    return mappings_add(size, protection, segment_start(descriptor.number) + offset);
}

long model_munmap(struct task *self)
{
    const struct mapping *mapping = mapping_at(self->arguments[0]);
    if (self->arguments[0] % PAGE_SIZE != 0 || self->arguments[1] == 0)
        return -EINVAL;
    if (mapping == NULL && self->arguments[1] <= PAGE_SIZE)
        return 0;
    if (mapping == NULL || mapping->start != self->arguments[0] || mapping->start < USER_MAPPINGS ||
        mapping->end != mapping->start + page_round_up(self->arguments[1]))
        calls_decline(self, "unmaps a part of a mapping");
    unmap_whole(self, mapping);
    return 0;
}

/* Another thread may be about to use the memory, in a step that has run ahead. The library unmaps
 * only what has been freed, or the stack of a thread that has ended. */
void unmap_whole(struct task *self, const struct mapping *mapping)
{
    size_t size = mapping->end - mapping->start;
    bool is_unused = calls_are_in_library(self), has_company = false;
    for_each_task(task)
    {
        if (task->household != self->household || task == self)
            continue;
        has_company |= task->state != TASK_ENDED;
        if (task->state == TASK_ENDED && task->stack_low == mapping->start) {
            world_change(task)->stack_low = task->stack_top = 0;
            is_unused = true;
        }
    }
    if (has_company && !is_unused)
        calls_decline(self, "unmaps memory while it has other threads");
    if (mapping->shared == 0)
        label_renewal(location_in(self->household, mapping->start), size);
    mappings_remove(mapping);
}
