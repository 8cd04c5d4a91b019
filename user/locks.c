/* Lists the locks, with their owners, their waiters and how often they were contended. */
#include "utility.h"

#include <baton/system.h>

static int busiest_first(const void *left, const void *right)
{
    const baton_lock_info_t *a = left, *b = right;
    if (a->waiters != b->waiters)
        return b->waiters - a->waiters;
    if (a->contentions != b->contentions)
        return a->contentions < b->contentions ? 1 : -1;
    return strcmp(a->name, b->name);
}

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("locks");

    baton_lock_info_t *locks = NULL;
    int count = 0;
    FETCH_LIST(baton_list_locks, locks, count);
    qsort(locks, count, sizeof *locks, busiest_first);
    puts("OWNER WAITERS CONTENTIONS NAME");
    for (int i = 0; i < count; i++) {
        char owner[12] = "-";
        if (locks[i].owner)
            snprintf(owner, sizeof owner, "%d", locks[i].owner);
        printf("%5s %7d %11llu %s\n", owner, locks[i].waiters,
               (unsigned long long)locks[i].contentions, locks[i].name);
    }
    free(locks);
    return 0;
}
