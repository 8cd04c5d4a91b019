/* The command line of a problem: a variant, then counts, by position or by name. */
#include "problem.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USAGE_STATUS = 2 };

static void print_usage(FILE *to, const char *program, const struct variant *variants,
                        const struct count *counts)
{
    fprintf(to, "usage: %s [VARIANT]", program);
    for (const struct count *count = counts; count->name; count++)
        fprintf(to, " [%s=N]", count->name);
    fprintf(to, "\n\nVariants (the first is the default):\n");
    for (const struct variant *variant = variants; variant->name; variant++)
        fprintf(to, "  %-16s %s%s\n", variant->name,
                variant->correctness == WRONG ? "wrong on purpose: " : "", variant->summary);
    fprintf(to, "\nCounts (bare numbers are taken in this order):\n");
    for (const struct count *count = counts; count->name; count++)
        fprintf(to, "  %-16s %s: %d to %d, by default %d\n", count->name, count->meaning,
                count->least, count->most, *count->value);
}

static const struct variant *find_variant(const struct variant *variants, const char *name)
{
    for (; variants->name; variants++)
        if (strcmp(variants->name, name) == 0)
            return variants;
    return NULL;
}

/* Returns the count that a word sets, or null, and points `number` at the word's number. */
static const struct count *find_count(const struct count *counts, const char *word, int *position,
                                      const char **number)
{
    for (int i = 0; counts[i].name; i++) {
        size_t length = strlen(counts[i].name);
        if (strncmp(word, counts[i].name, length) == 0 && word[length] == '=') {
            *number = word + length + 1;
            return &counts[i];
        }
        if (i == *position && isdigit((unsigned char)word[0])) {
            ++*position;
            *number = word;
            return &counts[i];
        }
    }
    return NULL;
}

/* Checks each word as a count, and stores it if `store` is set. Explains the first bad one. */
static bool read_counts(const char *program, char **words, const struct count *counts, bool store)
{
    for (int position = 0; *words; words++) {
        const char *number;
        const struct count *count = find_count(counts, *words, &position, &number);
        if (!count) {
            fprintf(stderr, "%s: unexpected argument '%s'\n", program, *words);
            return false;
        }
        char *end;
        long value = strtol(number, &end, 10);
        if (end == number || *end || value < count->least || value > count->most) {
            fprintf(stderr, "%s: %s must be a number from %d to %d, not '%s'\n", program,
                    count->name, count->least, count->most, number);
            return false;
        }
        if (store)
            *count->value = (int)value;
    }
    return true;
}

const struct variant *parse_arguments(char **argv, const struct variant *variants,
                                      const struct count *counts)
{
    const char *program = argv[0];
    char **words = argv + 1;
    for (char **word = words; *word; word++) {
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0) {
            print_usage(stdout, program, variants, counts);
            exit(0);
        }
    }

    const struct variant *named = *words ? find_variant(variants, *words) : NULL;
    if (named)
        words++;
    /* Nothing is stored until all is checked, because the usage shows the defaults. */
    if (!read_counts(program, words, counts, false)) {
        print_usage(stderr, program, variants, counts);
        exit(USAGE_STATUS);
    }
    read_counts(program, words, counts, true);

    const struct variant *variant = named ? named : variants;
    printf("%s %s%s: %s\n", program, variant->name,
           variant->correctness == WRONG ? " (wrong on purpose)" : "", variant->summary);
    for (const struct count *count = counts; count->name; count++)
        printf("%s=%d%s", count->name, *count->value, count[1].name ? " " : "\n");
    return variant;
}
