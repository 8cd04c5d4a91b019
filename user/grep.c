/* Prints the lines of its input that match a regular expression. */
#include "lines.h"

#include <regex.h>

#define SYNOPSIS "grep [-E] [-i] [-v] [-n] [-c] [-q] PATTERN [FILE...]"

static regex_t pattern;
static bool given[128]; /* the options, by their letters */
static bool several_files;
static long matches;

static void consider(char *line, const char *file)
{
    static const char *last_file;
    static long number;
    number = file == last_file ? number + 1 : 1;
    last_file = file;

    bool chosen = (regexec(&pattern, line, 0, NULL, 0) == 0) != given['v'];
    matches += chosen;
    if (chosen && !given['c'] && !given['q']) {
        if (several_files)
            printf("%s:", file);
        if (given['n'])
            printf("%ld:", number);
        puts(line);
    }
    free(line);
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "Eivncq")) != -1;)
        given[option] = true;
    if (given['?'] || optind == argc)
        usage(SYNOPSIS);

    int flags = (given['E'] ? REG_EXTENDED : 0) | (given['i'] ? REG_ICASE : 0);
    int error = regcomp(&pattern, argv[optind++], flags);
    if (error) {
        char reason[64];
        regerror(error, &pattern, reason, sizeof reason);
        fprintf(stderr, "grep: %s\n", reason);
        return 2;
    }
    several_files = argc - optind > 1;
    for_each_line(argc, argv, consider);
    if (given['c'])
        printf("%ld\n", matches);
    return matches == 0;
}
