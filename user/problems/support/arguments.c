/* The command line of a problem: a variant, then counts, by position or by name. */
#include "problem.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USAGE_STATUS = 2, NAME_WIDTH = 20 };

static const char *program;
static const struct variant *chosen;
static const struct special_count *special_counts;

static void print_range(FILE *to, int least, int most, int preset)
{
    if (least == most)
        fprintf(to, "always %d\n", least);
    else
        fprintf(to, "%d to %d, by default %d\n", least, most, preset);
}

static void print_count(FILE *to, const struct count *count)
{
    fprintf(to, "  %-*s %s: ", NAME_WIDTH, count->name, count->meaning);
    print_range(to, count->least, count->most, *count->value);
    for (const struct special_count *special = special_counts; special->variant; special++) {
        if (special->value == count->value) {
            fprintf(to, "  %-*s   for %s: ", NAME_WIDTH, "", special->variant);
            print_range(to, special->least, special->most, special->preset);
        }
    }
}

static void print_usage(FILE *to, const struct variant *variants, const struct count *counts)
{
    fprintf(to, "usage: %s [VARIANT]", program);
    for (const struct count *count = counts; count->name; count++)
        fprintf(to, " [%s=N]", count->name);
    fprintf(to, "\n\nVariants (the first is the default):\n");
    for (const struct variant *variant = variants; variant->name; variant++)
        fprintf(to, "  %-*s %s%s\n", NAME_WIDTH, variant->name,
                variant->correctness != RIGHT ? "wrong on purpose: " : "", variant->summary);
    fprintf(to, "\nCounts (bare numbers are taken in this order):\n");
    for (const struct count *count = counts; count->name; count++)
        print_count(to, count);
}

/* A count's default and range in the chosen variant. */
static struct special_count terms_of(const struct count *count)
{
    for (const struct special_count *special = special_counts; special->variant; special++)
        if (special->value == count->value && strcmp(special->variant, chosen->name) == 0)
            return *special;
    return (struct special_count){NULL, count->value, *count->value, count->least, count->most};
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
static bool read_counts(char **words, const struct count *counts, bool store)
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
        struct special_count terms = terms_of(count);
        if (end == number || *end || value < terms.least || value > terms.most) {
            if (terms.least == terms.most)
                fprintf(stderr, "%s: %s needs %s=%d, not '%s'\n", program, chosen->name,
                        count->name, terms.least, number);
            else
                fprintf(stderr, "%s: %s must be a number from %d to %d, not '%s'\n", program,
                        count->name, terms.least, terms.most, number);
            return false;
        }
        if (store)
            *count->value = (int)value;
    }
    return true;
}

static void announce(const struct count *counts)
{
    if (!narration)
        narration = stdout;
    fprintf(narration, "%s %s%s: %s\n", program, chosen->name,
            chosen->correctness != RIGHT ? " (wrong on purpose)" : "", chosen->summary);
    for (const struct count *count = counts; count->name; count++)
        fprintf(narration, "%s=%d%s", count->name, *count->value, count[1].name ? " " : "\n");
}

const struct variant *parse_arguments_with(char **argv, const struct variant *variants,
                                           const struct count *counts,
                                           const struct special_count *specials)
{
    program = argv[0];
    special_counts = specials;
    char **words = argv + 1;
    for (char **word = words; *word; word++) {
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0) {
            print_usage(stdout, variants, counts);
            exit(0);
        }
    }

    const struct variant *named = *words ? find_variant(variants, *words) : NULL;
    if (named)
        words++;
    chosen = named ? named : variants;
    /* Nothing is stored until all is checked, because the usage shows the defaults. */
    if (!read_counts(words, counts, false)) {
        print_usage(stderr, variants, counts);
        exit(USAGE_STATUS);
    }
    for (const struct count *count = counts; count->name; count++)
        *count->value = terms_of(count).preset;
    read_counts(words, counts, true);
    announce(counts);
    return chosen;
}

const struct variant *parse_arguments(char **argv, const struct variant *variants,
                                      const struct count *counts)
{
    static const struct special_count none[] = {{0}};
    return parse_arguments_with(argv, variants, counts, none);
}

void conclude(const char *format, ...)
{
    if (chosen->correctness != RIGHT) {
        fprintf(narration,
                "The fault did not show this time. `baton check %s%s -- %s` will find it.\n",
                program, chosen->correctness == WRONG_ON_X86 ? " --memory-model tso" : "",
                chosen->name);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(narration, format, arguments);
    va_end(arguments);
    fprintf(narration, "\n");
}
