/* Prints each run of equal lines once. */
#include "lines.h"

static char *last;
static long repeats;
static bool counted;

static void end_run(void)
{
    if (repeats > 0 && counted)
        printf("%7ld ", repeats);
    if (repeats > 0)
        puts(last);
    repeats = 0;
}

static void add(char *line, const char *file)
{
    (void)file;
    if (repeats > 0 && strcmp(line, last) != 0)
        end_run();
    free(last);
    last = line;
    repeats++;
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "c")) != -1; counted = true)
        if (option == '?')
            usage("uniq [-c] [FILE]");
    for_each_line(argc, argv, add);
    end_run();
    return 0;
}
