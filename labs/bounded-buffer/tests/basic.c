/* One thread passes items through a buffer that is never more than half full. */
#include "buffer.h"

#include <baton/lab.h>
#include <baton/observe.h>

int main(void)
{
    struct buffer *buffer = buffer_create(4);
    for (long item = 1; item <= 6; item++) {
        buffer_put(buffer, item);
        long got = buffer_get(buffer);
        observe_that(got == item, "items arrive once: %ld went in, and %ld came out", item, got);
    }
    buffer_destroy(buffer);
    lab_complete();
}
