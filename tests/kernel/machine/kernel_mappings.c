/* No page of the kernel is both writable and executable, or open to programs. */
#include "mem/heap.h"
#include "mem/paging.h"
#include "support/test.h"

enum { DIRECTORY_LEVELS = 3, ENTRIES = 512, PAGE_LARGE = 0x80 };

/* What the processor allows at an address: each level of the tables can only take rights away. */
static page_entry rights_at(const void *pointer)
{
    page_entry allowed = PAGE_PRESENT | PAGE_WRITABLE | PAGE_USER, forbidden = 0;
    const page_entry *table = kernel_root;
    for (int level = DIRECTORY_LEVELS; level >= 0; level--) {
        page_entry entry = table[((uintptr_t)pointer >> (12 + 9 * level)) % ENTRIES];
        allowed &= entry;
        forbidden |= entry & PAGE_NO_EXECUTE;
        if (!(entry & PAGE_PRESENT))
            return 0;
        if (entry & PAGE_LARGE)
            break;
        table = entry_page(entry);
    }
    return allowed | forbidden;
}

void test_main(void)
{
    static const char constant[] = "constant";
    static int global = 1;
    const page_entry data = PAGE_PRESENT | PAGE_WRITABLE | PAGE_NO_EXECUTE;
    int local = 1;

    EXPECT_EQUAL(rights_at((void *)test_main), PAGE_PRESENT);
    EXPECT_EQUAL(rights_at(constant), PAGE_PRESENT | PAGE_NO_EXECUTE);
    EXPECT_EQUAL(rights_at(&global), data);
    EXPECT_EQUAL(rights_at(&local), data);
    EXPECT_EQUAL(rights_at(heap_allocate(1)), data);
    EXPECT_EQUAL(rights_at(NULL), 0);
    EXPECT_EQUAL(rights_at((char *)thread_current()->context.stack_top - KERNEL_STACK_SIZE - 1), 0);
}
