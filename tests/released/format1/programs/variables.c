/* Fails if it has no home. */
#include <assert.h>
#include <stdlib.h>

int main(void)
{
    assert(getenv("HOME") != NULL);
}
