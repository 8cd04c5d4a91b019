// verdict: misuse
// report: byte -4 of a block of 16 bytes
// A stack that is popped when it is empty.
#include "../threads.h"

int main(void)
{
    int *items = calloc(4, sizeof *items), count = 0;
    printf("%d\n", items[--count]); // NOLINT: on purpose
}