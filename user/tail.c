/* Prints the last lines of its input. */
#include "lines.h"

static struct kept all;

static void add(char *line, const char *file)
{
    (void)file;
    keep(&all, line);
}

int main(int argc, char **argv)
{
    size_t wanted = lines_wanted(argc, argv, "tail [-n COUNT] [FILE]");
    for_each_line(argc, argv, add);
    for (size_t i = all.count > wanted ? all.count - wanted : 0; i < all.count; i++)
        puts(all.lines[i]);
    return 0;
}
