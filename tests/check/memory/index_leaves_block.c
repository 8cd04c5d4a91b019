// verdict: misuse
// report: byte 12 of a block of 12 bytes
// The heap rounds the size up, but the rest is not the program's.
#include "../threads.h"

int main(void)
{
    int *slots = realloc(malloc(16), 3 * sizeof *slots);
    for (int i = 0; i <= 3; i++)
        slots[i] = i;
}