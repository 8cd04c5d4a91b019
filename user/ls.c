/* Lists the programs. With -l, it gives their sizes. */
#include "utility.h"

#include <baton/system.h>

static int by_name(const void *left, const void *right)
{
    const baton_program_info_t *a = left, *b = right;
    return strcmp(a->name, b->name);
}

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && strcmp(argv[1], "-l") != 0))
        usage("ls [-l]");

    baton_program_info_t *programs = NULL;
    int count = 0;
    FETCH_LIST(baton_list_programs, programs, count);
    qsort(programs, count, sizeof *programs, by_name);
    for (int i = 0; i < count; i++) {
        if (argc == 2)
            printf("%8zu ", programs[i].size);
        puts(programs[i].name);
    }
    free(programs);
    return 0;
}
