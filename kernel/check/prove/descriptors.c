/* The table of descriptors, and the console. */
#include "check/prove/descriptors.h"
#include "base/archive.h"
#include "check/engine/output.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/segments.h"
#include <errno.h>
#include <string.h>

static struct member input;

struct descriptor descriptor_at(long number)
{
    return number >= 0 && number < DESCRIPTOR_LIMIT
               ? ((const struct descriptor *)memory_look(OWN_DESCRIPTORS))[number]
               : (struct descriptor){CLOSED, 0};
}

static void set_descriptor(long number, struct descriptor descriptor)
{
    struct descriptor old = descriptor_at(number);
    memory_write(OWN_DESCRIPTORS + number * sizeof descriptor, &descriptor, sizeof descriptor);
    pipe_count_end(descriptor, 1);
    pipe_count_end(old, -1);
}

long descriptor_append(struct task *self, struct descriptor descriptor)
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
        pipe_count_end(descriptor_at(number), 1);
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
    for_each_task (task) {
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
        return descriptor_append(self, descriptor);
    prepare_to_change(self, target);
    set_descriptor(target, descriptor);
    return target;
}

static long read_input(struct task *self)
{
    size_t left = input.size - world.header.input_taken;
    size_t size = self->arguments[2] < left ? self->arguments[2] : left;
    proof.reads_input = true;
    task_note_rest(self);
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
                  : is_pipe(descriptor)   ? pipe_model_read(self, descriptor.number)
                                          : read_input(self);
    if (result > 0 && !calls_are_in_library(self))
        accesses_on_behalf(self, self->arguments[1], result, true);
    return result;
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
    label_deed(self, DEED_WORKS);
    label_place(self);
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
    return is_pipe(descriptor) ? pipe_model_write(self, descriptor.number)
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
