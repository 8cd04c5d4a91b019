/* malloc says so when memory runs out, the library still works then, and free gives memory back. */
// options: --memory 32
// output: \A {2999}1\n\Z
#include <assert.h>
#include <baton/system.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { ITEMS = 2000, KEPT_PAGES = 256 + 64 }; /* one spare region, and page tables */

static long free_pages(void)
{
    baton_system_info_t info;
    assert(baton_system_info(&info) == 0);
    return (long)info.free_pages;
}

static int compare(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static void test_sorting(void)
{
    static int items[ITEMS];
    for (int i = 0; i < ITEMS; i++)
        items[i] = i * 7 % ITEMS;
    qsort(items, ITEMS, sizeof *items, compare);
    for (int i = 0; i < ITEMS; i++)
        assert(items[i] == i);
}

int main(void)
{
    test_sorting(); /* touches the stack while there is memory for it */
    long before = free_pages();
    void **chain = NULL;
    for (size_t size = 1 << 20; size >= sizeof *chain; size /= 4) {
        for (void **link; (link = malloc(size)) != NULL; chain = link)
            *link = chain;
        assert(errno == ENOMEM);
    }
    assert(free_pages() < before / 4);
    test_sorting();
    assert(printf("%3000d\n", 1) == 3001);

    while (chain != NULL) {
        void **next = *chain;
        free(chain);
        chain = next;
    }
    assert(free_pages() > before - KEPT_PAGES);
    return 0;
}
