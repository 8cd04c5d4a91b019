// verdict: pass
// options: --memory-model tso --schedules 200
/* Stores to locals are still in the buffer when other calls keep their frame pointers there. Those
 * must stay whole, as they say that main's `shared` is alive. */
#include "../threads.h"

static atomic_int flag;

static void fill(void *volatile *places, void *value)
{
    for (int i = 0; i < 16; i++)
        places[i] = value;
}

static void use_locals(void *outer_frame)
{
    void *volatile places[16];
    fill(places, outer_frame);
    atomic_store_explicit(&flag, 1, memory_order_relaxed);
    fill(places, NULL);
}

static int look(int depth)
{
    return depth > 0 ? look(depth - 1) : flag + flag;
}

static void *reader(void *shared)
{
    for (int i = 0; i < 4; i++)
        assert(*(atomic_int *)shared + flag >= 7);
    return NULL;
}

static void lend(void *outer_frame)
{
    atomic_int shared = 7;
    pthread_t thread;
    pthread_create(&thread, NULL, reader, &shared);
    use_locals(outer_frame);
    look(1);
    pthread_join(thread, NULL);
}

int main(void)
{
    lend(__builtin_frame_address(0));
}
