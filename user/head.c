/* Prints the first lines of its input. */
#include "lines.h"

static long left;

static void print(char *line, const char *file)
{
    (void)file;
    puts(line);
    free(line);
    if (--left == 0)
        exit(0);
}

int main(int argc, char **argv)
{
    left = lines_wanted(argc, argv, "head [-n COUNT] [FILE]");
    if (left > 0)
        for_each_line(argc, argv, print);
    return 0;
}
