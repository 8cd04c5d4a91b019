/* Counts the lines, words and bytes of files, or else of its input. */
#include "utility.h"

#include <ctype.h>
#include <stdbool.h>

struct counts {
    long lines, words, bytes;
};

static char only; /* the letter of the one count that is wanted, or 0 */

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
    const char *space = *name != '\0' ? " " : "";
    long wanted = only == 'l' ? counts.lines : only == 'w' ? counts.words : counts.bytes;
    if (only)
        printf("%ld%s%s\n", wanted, space, name);
    else
        printf("%ld %ld %ld%s%s\n", counts.lines, counts.words, counts.bytes, space, name);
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
    int first = 1, status = 0;
    if (argc > 1 && argv[1][0] == '-') {
        only = argv[first++][1];
        if (strlen(argv[1]) != 2 || !strchr("lwc", only))
            usage("wc [-l | -w | -c] [FILE...]");
    }
    struct counts total = {0};
    if (first == argc)
        check(count(stdin, &total) ? 0 : errno, "wc: cannot read");
    for (int i = first; i < argc; i++)
        status |= count_named(argv[i], &total);
    if (argc - first != 1)
        print(total, first == argc ? "" : "total");
    return status;
}
