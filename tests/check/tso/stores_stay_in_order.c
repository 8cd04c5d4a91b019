// verdict: pass
// options: --memory-model tso --schedules 200
/* Behind a buffered store come more than a buffer holds: structs, strings, and locals whose place
 * the next call takes. Their thread sees each at once, and the other all of them with the flag.
 * The relaxed store after the flag may still wait then, and takes no order away. */
#include "../threads.h"

static atomic_int has_begun, is_ready, is_seen;
static int numbers[70];
static char small[100], large[1000];
static struct pair {
    int first, second;
} pair;

static void set(long *place, long value)
{
    *place = value;
}

static long through_a_local(long value)
{
    long local;
    set(&local, value);
    return local;
}

static void expect_all(void)
{
    assert(numbers[0] == 1 && numbers[69] == 70 && pair.second == 2);
    assert(strcmp(small, "small") == 0 && large[999] == 'x');
}

static void writer(void)
{
    atomic_store_explicit(&has_begun, 1, memory_order_relaxed);
    memset(large, 'x', sizeof large);
    atomic_store_explicit(&has_begun, 2, memory_order_relaxed);
    for (int i = 0; i < 70; i++)
        numbers[i] = i < 3 ? (int)through_a_local(i + 1) : i + 1;
    struct pair copied = {1, 2};
    pair = copied;
    strcpy(small, "small");
    expect_all();
    atomic_store_explicit(&is_ready, 1, memory_order_release);
    atomic_store_explicit(&is_ready, 2, memory_order_relaxed);
    while (!is_seen) /* with no fence: its stores get there all the same */
        continue;
}

static void reader(void)
{
    while (!is_ready)
        continue;
    expect_all();
    is_seen = 1;
}

int main(void)
{
    start(1, writer);
    start(1, reader);
    join_all();
}
