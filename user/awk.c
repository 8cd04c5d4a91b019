/* Prints some fields of the lines that match: the one use of awk that is common in pipelines. */
#include "lines.h"

#include <regex.h>

#define SYNOPSIS "awk [-F SEPARATOR] '[/PATTERN/] {print $1, \"text\" $NF, NR...}' [FILE...]"
#define BLANKS " \t"

static const char *items; /* what follows `print` */
static char separator[2];
static regex_t pattern;
static long number;

/* Returns how many fields there are, and prints the `wanted`th if there is one. */
static long visit_fields(const char *line, long wanted)
{
    bool by_blanks = *separator == '\0';
    long count = 0;
    for (bool more = *line != '\0'; more; more = *line++ != '\0') {
        line += by_blanks ? strspn(line, BLANKS) : 0;
        size_t length = strcspn(line, by_blanks ? BLANKS : separator);
        if ((length > 0 || !by_blanks) && ++count == wanted)
            fwrite(line, 1, length, stdout);
        line += length;
    }
    return count;
}

static bool take(const char **text, const char *word)
{
    *text += strspn(*text, BLANKS);
    bool is_there = strncmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

/* Prints the item at `*text`, and moves past it. With no line, it only moves. */
static void print_item(const char **text, const char *line)
{
    char *end = NULL;
    if (take(text, ",")) {
        if (line != NULL)
            putchar(' ');
    } else if (take(text, "NR") || take(text, "NF")) {
        if (line != NULL)
            printf("%ld", (*text)[-1] == 'R' ? number : visit_fields(line, 0));
    } else if (take(text, "$NF")) {
        if (line != NULL)
            visit_fields(line, visit_fields(line, 0));
    } else if (take(text, "$") && **text >= '0' && **text <= '9') {
        long field = strtol(*text, &end, 10);
        *text = end;
        if (line != NULL && field == 0)
            fputs(line, stdout);
        else if (line != NULL)
            visit_fields(line, field);
    } else if (take(text, "\"") && (end = strchr(*text, '"')) != NULL) {
        for (; line != NULL && *text < end; ++*text)
            putchar(strncmp(*text, "\\t", 2) == 0 ? (++*text, '\t') : **text);
        *text = end + 1;
    } else {
        usage(SYNOPSIS);
    }
}

static void print_items(const char *line)
{
    const char *text = items;
    bool is_bare = take(&text, "}") && *text == '\0';
    text = is_bare ? "$0}" : items;
    while (!take(&text, "}") && !take(&text, ";}") && !take(&text, "; }"))
        print_item(&text, line);
    if (text[strspn(text, BLANKS)] != '\0')
        usage(SYNOPSIS);
}

static void print(char *line, const char *file)
{
    (void)file;
    number++;
    if (regexec(&pattern, line, 0, NULL, 0) == 0) {
        print_items(line);
        putchar('\n');
    }
    free(line);
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "F:")) != -1;) {
        if (option == '?' || strlen(optarg) != 1)
            usage(SYNOPSIS);
        *separator = *optarg == ' ' ? '\0' : *optarg;
    }
    if (optind == argc)
        usage(SYNOPSIS);
    char *program = argv[optind++];
    const char *wanted = *program == '/' ? (program++, strsep(&program, "/")) : "^";
    items = program;
    if (items == NULL || regcomp(&pattern, wanted, REG_EXTENDED) != 0 || !take(&items, "{") ||
        !take(&items, "print"))
        usage(SYNOPSIS);
    print_items(NULL);
    for_each_line(argc, argv, print);
    return 0;
}
