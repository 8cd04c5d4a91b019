/* Under check no thread has a cache: two freed neighbours merge at once. */
// verdict: pass
// options: --schedules 2
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

int main(void)
{
    for (int i = 0; i < 100; i++)
        free(malloc(64));
    void *first = malloc(64), *second = malloc(64);
    uintptr_t place = (uintptr_t)first;
    free(first);
    free(second);
    assert((uintptr_t)malloc(128) == place);
    return 0;
}
