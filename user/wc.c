/* Counts the lines, words and bytes of files, or else of its input. */
#include "utility.h"

#include <ctype.h>
#include <stdbool.h>
#include <unistd.h>

struct counts {
    long lines, words, bytes;
};

static bool given[128]; /* the options, by their letters */

static bool count(FILE *stream, struct counts *counts)
{
    bool in_word = false;
    for (int byte; (byte = getc(stream)) != EOF; counts->bytes++) {
        counts->lines += byte == '\n';
        counts->words += !in_word && !isspace(byte);
        in_word = !isspace(byte);
    }
    return !ferror(stream);
}

static void print(struct counts counts, const char *name)
{
    const long numbers[] = {counts.lines, counts.words, counts.bytes};
    bool wants_all = !given['l'] && !given['w'] && !given['c'];
    char text[64] = "";
    for (int i = 0, used = 0; i < 3; i++) {
        if (wants_all || given[(int)"lwc"[i]])
            used +=
                snprintf(text + used, sizeof text - used, used > 0 ? " %ld" : "%ld", numbers[i]);
    }
    printf("%s%s%s\n", text, *name != '\0' ? " " : "", name);
}

static int count_named(const char *path, struct counts *total)
{
    struct counts counts = {0};
    FILE *stream = fopen(path, "r");
    int status = stream == NULL || !count(stream, &counts);
    if (status != 0)
        fprintf(stderr, "wc: %s: %s\n", path, strerror(errno));
    else
        print(counts, path);
    if (stream != NULL)
        fclose(stream);
    total->lines += counts.lines;
    total->words += counts.words;
    total->bytes += counts.bytes;
    return status;
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "lwc")) != -1;)
        given[option] = true;
    if (given['?'])
        usage("wc [-l] [-w] [-c] [FILE...]");
    int first = optind, status = 0;
    struct counts total = {0};
    if (first == argc)
        check(count(stdin, &total) ? 0 : errno, "wc: cannot read");
    for (int i = first; i < argc; i++)
        status |= count_named(argv[i], &total);
    if (argc - first != 1)
        print(total, first == argc ? "" : "total");
    return status;
}
