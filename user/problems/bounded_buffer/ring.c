/* The bounded buffer without a lock, for one producer and one consumer. Each index has one writer.
 * Equal indexes mean empty, so one slot must stay unused to tell full from empty. */
#include "buffer.h"

static int *ring;
static _Atomic int *in;  /* the next slot to fill */
static _Atomic int *out; /* the next slot to empty */

static void producer(void)
{
    int item;
    while (produce(&item)) {
        while ((*in + 1) % slots == *out)
            try_again();
        ring[*in] = item;
        note_put(*in, item);
        *in = (*in + 1) % slots;
    }
}

static void consumer(void)
{
    while (wants_item()) {
        while (*in == *out)
            try_again();
        int item = ring[*out];
        note_take(*out, item);
        *out = (*out + 1) % slots;
        consume(item);
    }
}

void with_ring(void)
{
    ring = new_shared(slots * sizeof *ring);
    in = new_shared(sizeof *in);
    out = new_shared(sizeof *out);
    run_unlocked_buffer(producer, consumer);
}
