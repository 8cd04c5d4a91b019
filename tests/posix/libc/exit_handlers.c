/* exit runs its handlers last first, even one added meanwhile, and then flushes the streams. */
// status: 7
// output: \Amain first late 100\Z
#include <stdio.h>
#include <stdlib.h>

static int calls;

static void count(void)
{
    calls++;
}

static void last(void)
{
    printf("%d", calls);
}

static void late(void)
{
    printf("late ");
}

static void first(void)
{
    printf("first ");
    atexit(late);
}

int main(void)
{
    atexit(last);
    for (int i = 0; i < 100; i++)
        atexit(count);
    atexit(first);
    printf("main ");
    exit(7);
}
