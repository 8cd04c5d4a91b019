/* Sorting and searching arrays. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "c/public.h"
#include "c/watched_buffers.h"

struct order {
    size_t size;
    int (*compare)(const void *, const void *);
    int (*compare_in_context)(const void *, const void *, void *);
    void *context;
};

static int in_order(const struct order *order, const char *left, const char *right)
{
    if (order->compare != NULL)
        return order->compare(left, right) <= 0;
    return order->compare_in_context(left, right, order->context) <= 0;
}

/* `spare` has room for half of the items. */
static void merge_sort(const struct order *order, char *items, size_t count, char *spare)
{
    if (count < 2)
        return;
    size_t size = order->size;
    char *right = items + count / 2 * size;
    char *end = items + count * size;
    merge_sort(order, items, count / 2, spare);
    merge_sort(order, right, count - count / 2, spare);

    char *left = memcpy(spare, items, (size_t)(right - items));
    for (; items < right; items += size) {
        char **least = right == end || in_order(order, left, right) ? &left : &right;
        memcpy(items, *least, size);
        *least += size;
    }
}

static void swap(char *left, char *right, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        char kept = left[i];
        left[i] = right[i];
        right[i] = kept;
    }
}

static void shell_sort(const struct order *order, char *items, size_t count)
{
    size_t size = order->size;
    for (size_t gap = count; gap > 1;) {
        gap = gap / 3 + 1 < gap ? gap / 3 + 1 : 1;
        size_t stride = gap * size;
        for (size_t next = stride; next < count * size; next += size)
            for (size_t at = next;
                 at >= stride && !in_order(order, items + at - stride, items + at); at -= stride)
                swap(items + at - stride, items + at, size);
    }
}

/* Equal items keep their order, as programs from Linux may expect, unless memory has run out. */
static void sort(const struct order *order, void *items, size_t count)
{
    _Alignas(16) char small[512];
    size_t needed = count / 2 * order->size;
    int error = errno;
    watch_buffer(ACCESS_WRITE, items, count * order->size);
    char *spare = needed <= sizeof small ? small : malloc(needed);
    errno = error;
    if (spare != NULL)
        merge_sort(order, items, count, spare);
    else
        shell_sort(order, items, count);
    if (spare != small)
        free(spare);
}

PUBLIC void qsort(void *items, size_t count, size_t size,
                  int (*compare)(const void *, const void *))
{
    sort(&(struct order){.size = size, .compare = compare}, items, count);
}

PUBLIC void qsort_r(void *items, size_t count, size_t size,
                    int (*compare)(const void *, const void *, void *), void *context)
{
    sort(&(struct order){.size = size, .compare_in_context = compare, .context = context}, items,
         count);
}

PUBLIC void *bsearch(const void *key, const void *items, size_t count, size_t size,
                     int (*compare)(const void *, const void *))
{
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const char *item = (const char *)items + middle * size;
        int side = compare(key, item);
        if (side == 0)
            return (void *)item;
        if (side < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}
