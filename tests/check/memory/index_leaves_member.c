// verdict: misuse
// report: index 4 of queue->slots, but its indexes go from 0 to 3
// The array is the last member, and the block has room after it.
#include "../threads.h"

int main(void)
{
    struct {
        int count;
        int slots[4];
    } *queue = calloc(2, sizeof *queue);
    while (queue->count <= 4)
        queue->slots[queue->count++] = 1;
}