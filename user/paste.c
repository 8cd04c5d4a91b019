/* Prints the lines of several files side by side. */
#include "utility.h"

#include <stdbool.h>
#include <unistd.h>

static bool any_has_more(FILE **files, int count)
{
    for (int i = 0; i < count; i++)
        if (ungetc(getc(files[i]), files[i]) != EOF)
            return true;
    return false;
}

int main(int argc, char **argv)
{
    char separator = '\t';
    opterr = 0;
    for (int letter; (letter = getopt(argc, argv, "d:")) != -1; separator = *optarg)
        if (letter == '?' || strlen(optarg) != 1)
            usage("paste [-d CHARACTER] [FILE...]");
    int count = optind < argc ? argc - optind : 1;
    FILE *files[count];
    for (int i = 0; i < count; i++) {
        const char *name = optind < argc ? argv[optind + i] : "-";
        files[i] = strcmp(name, "-") == 0 ? stdin : fopen(name, "r");
        check(files[i] ? 0 : errno, name);
    }
    while (any_has_more(files, count)) {
        for (int i = 0; i < count; i++) {
            for (int byte; (byte = getc(files[i])) != EOF && byte != '\n';)
                putchar(byte);
            putchar(i + 1 < count ? separator : '\n');
        }
    }
    return fflush(stdout) != 0;
}
