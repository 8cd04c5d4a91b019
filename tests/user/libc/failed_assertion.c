/* A failed assertion names its condition and its line, and an unfinished line is not lost. */
// status: 134
// output: \Aso far\Z
// report: Assertion `x > 0' failed at .*failed_assertion\.c:12
#include <assert.h>
#include <stdio.h>

int main(void)
{
    int x = 0;
    printf("so far");
    assert(x > 0);
    return 0;
}
