// verdict: misuse
// report: after shelf
// The function that has the index does not know the array.
#include "../threads.h"

int shelf[3] = {1, 2, 3};

static int take(const int *items, int place)
{
    return items[place]; // NOLINT: the fault
}

int main(void)
{
    printf("%d\n", take(shelf, 3));
}