/* Pipes, as proc/pipe.c has them. Bytes move to the front, so that equal contents look equal. */
#include "check/prove/descriptors.h"
#include "check/prove/mappings.h"
#include "check/prove/step.h"
#include "proc/pipe.h"
#include <errno.h>
#include <signal.h>

/* After this come its bytes, the oldest first. */
struct pipe_head {
    uint32_t size;
    uint16_t ends[2]; /* how many descriptors lead to each */
};

enum { PIPE_LIMIT = 64, PIPE_SPAN = 2 * PIPE_CAPACITY, UNMIXED_SIZE = 4096, PIECE = 256 };
enum { ROOM_QUEUE = 1 };

location pipe_at(int number)
{
    return location_in(SPACE_PIPES, (uint64_t)number * PIPE_SPAN);
}

static struct pipe_head *pipe_head(int number)
{
    return memory_change(pipe_at(number), sizeof(struct pipe_head));
}

void pipe_count_end(struct descriptor descriptor, int change)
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

long model_pipe(struct task *self)
{
    int number = 0;
    while (number < PIPE_LIMIT && pipe_head(number)->ends[0] + pipe_head(number)->ends[1] > 0)
        number++;
    if (number == PIPE_LIMIT)
        calls_decline(self, "has more than 64 pipes");
    label_reset(channel_at(pipe_at(number), PART_MAIN));
    int ends[2];
    ends[0] = (int)descriptor_append(self, (struct descriptor){READING_END, number});
    ends[1] = (int)descriptor_append(self, (struct descriptor){WRITING_END, number});
    return mappings_write(self->arguments[0], ends, sizeof ends) ? 0 : -EFAULT;
}

static size_t smaller(size_t one, size_t other)
{
    return one < other ? one : other;
}

long pipe_model_read(struct task *self, int number)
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

/* The last argument, which `write` does not have, counts the bytes that have gone. */
long pipe_model_write(struct task *self, int number)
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
        label_signal(self, 0);
        queue_retry_all(pipe_at(number));
    }
    return *done == size ? (long)size
                         : queue_wait(self, pipe_at(number) + ROOM_QUEUE, DEADLINE_NEVER);
}
