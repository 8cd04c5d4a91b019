/* Prints the lines of its input in order. */
#include "lines.h"

static struct kept all;
static bool numeric, reversed, unique;

static void add(char *line, const char *file)
{
    (void)file;
    keep(&all, line);
}

static int compare(const void *one, const void *other)
{
    const char *left = *(char *const *)one, *right = *(char *const *)other;
    int order = numeric ? (atof(left) > atof(right)) - (atof(left) < atof(right)) : 0;
    if (order == 0 && !(numeric && unique))
        order = strcmp(left, right);
    return reversed ? -order : order;
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "nru")) != -1;) {
        if (option == '?')
            usage("sort [-n] [-r] [-u] [FILE...]");
        numeric |= option == 'n';
        reversed |= option == 'r';
        unique |= option == 'u';
    }
    for_each_line(argc, argv, add);
    qsort(all.lines, all.count, sizeof *all.lines, compare);
    for (size_t i = 0; i < all.count; i++)
        if (!unique || i == 0 || compare(&all.lines[i - 1], &all.lines[i]) != 0)
            puts(all.lines[i]);
    return 0;
}
