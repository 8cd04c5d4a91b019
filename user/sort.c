/* Prints the lines of its input in order. */
#include "lines.h"

#include <limits.h>
#include <strings.h>

#define SYNOPSIS "sort [-n] [-r] [-u] [-f] [-t SEPARATOR] [-k FIELD[,LAST]] [FILE...]"

static struct kept all;
static bool numeric, reversed, unique, folds_case;
static char separator; /* 0 for runs of blanks */
static long first_field = 1, last_field = LONG_MAX;

static void add(char *line, const char *file)
{
    (void)file;
    keep(&all, line);
}

static const char *after_fields(const char *line, long count)
{
    for (long i = 0; i < count && *line != '\0'; i++) {
        line += separator != '\0' ? i > 0 : strspn(line, " \t");
        line += strcspn(line, separator != '\0' ? (char[]){separator, '\0'} : " \t");
    }
    return line;
}

/* The part of the line to sort by. The caller frees it. */
static char *key_of(const char *line)
{
    const char *start = after_fields(line, first_field - 1), *end = after_fields(line, last_field);
    start += separator != '\0' && first_field > 1 && *start != '\0';
    char *key = strndup(start, end > start ? end - start : 0);
    check(key == NULL ? ENOMEM : 0, "cannot hold the input");
    return key;
}

static int compare(const void *one, const void *other)
{
    const char *left = *(char *const *)one, *right = *(char *const *)other;
    char *a = key_of(left), *b = key_of(right);
    int order = numeric      ? (atof(a) > atof(b)) - (atof(a) < atof(b))
                : folds_case ? strcasecmp(a, b)
                             : strcmp(a, b);
    free(a);
    free(b);
    if (order == 0 && !unique)
        order = strcmp(left, right);
    return reversed ? -order : order;
}

/* A place within a field, as in 3.2, is taken for the whole field. */
static void parse_key(char *text)
{
    first_field = strtol(text, &text, 10);
    char *comma = strchr(text, ',');
    last_field = comma != NULL ? strtol(comma + 1, NULL, 10) : LONG_MAX;
    numeric |= strchr(text, 'n') != NULL;
    reversed |= strchr(text, 'r') != NULL;
    if (first_field < 1 || last_field < first_field)
        usage(SYNOPSIS);
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "nrufk:t:")) != -1;) {
        if (option == '?' || (option == 't' && strlen(optarg) != 1))
            usage(SYNOPSIS);
        if (option == 'k')
            parse_key(optarg);
        if (option == 't')
            separator = *optarg;
        folds_case |= option == 'f';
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
