/* A program may define common words as macros before it includes the headers. */
#define size 1
#define count 2
#define buffer 3
#define capacity 4
#define value 5
#define limit 6
#define items 7
#define left 8
#define right 9
#define format 10

#include <assert.h>
#include <ctype.h>
#include <err.h>
#include <inttypes.h>
#include <malloc.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

int main(void)
{
    assert(snprintf(NULL, 0, "%d", format) == count);
    return 0;
}
