// verdict: misuse
// report: index -1 of seats
// The left neighbour of seat 0 is not seat -1.
#include "../threads.h"

int main(int count, char **words)
{
    int seats[count + 4];
    (void)words;
    seats[0] = 0;
    seats[(count - 2) % 5] = 1;
    return seats[0];
}