/* Prints the lines of its input that match a regular expression. */
#include "lines.h"

#include <ctype.h>
#include <regex.h>
#include <sys/stat.h>

#define SYNOPSIS "grep [-EFivwxonclhqs] PATTERN [FILE...]"

static regex_t pattern;
static bool given[128]; /* the options, by their letters */
static bool names_files;
static long number, matches; /* in this file */

static bool is_in_word(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

/* Finds the first match that starts at `from` or later. */
static bool find(const char *line, regoff_t from, regmatch_t *match)
{
    for (; regexec(&pattern, line + from, 1, match, from > 0 ? REG_NOTBOL : 0) == 0;
         from = match->rm_so + 1) {
        regoff_t start = match->rm_so += from, end = match->rm_eo += from;
        if (given['x'])
            return start == 0 && line[end] == '\0';
        if (!given['w'] || !((start > 0 && is_in_word(line[start - 1])) || is_in_word(line[end])))
            return true;
        if (line[start] == '\0')
            break;
    }
    return false;
}

static void print(const char *file, const char *text, int length)
{
    if (names_files)
        printf("%s:", file);
    if (given['n'])
        printf("%ld:", number);
    printf("%.*s\n", length, text);
}

static void print_matches(const char *file, const char *line)
{
    regmatch_t match;
    for (regoff_t from = 0; line[from] != '\0' && find(line, from, &match);) {
        if (match.rm_eo > match.rm_so)
            print(file, line + match.rm_so, match.rm_eo - match.rm_so);
        from = match.rm_eo > from ? match.rm_eo : from + 1;
    }
}

static void consider(char *line, const char *file)
{
    regmatch_t match;
    bool chosen = find(line, 0, &match) != given['v'];
    number++;
    matches += chosen;
    if (chosen && !given['c'] && !given['l'] && !given['q']) {
        if (given['o'])
            print_matches(file, line);
        else
            print(file, line, (int)strlen(line));
    }
    free(line);
}

/* False if the file cannot be read. */
static bool search(const char *file)
{
    struct stat status = {0};
    number = matches = 0;
    if ((strcmp(file, "-") != 0 && stat(file, &status) != 0) || S_ISDIR(status.st_mode)) {
        if (!given['s'])
            fprintf(stderr, "grep: %s: %s\n", file, strerror(status.st_mode ? EISDIR : errno));
        return false;
    }
    for_each_line_of(file, consider);
    if (given['l'] && matches > 0 && !given['q'])
        puts(file);
    if (given['c'] && !given['l'] && !given['q'])
        printf("%s%s%ld\n", names_files ? file : "", names_files ? ":" : "", matches);
    return true;
}

/* A pattern that matches just this text. */
static char *quoted(const char *text)
{
    char *whole = calloc(strlen(text) + 1, 2);
    check(whole == NULL ? ENOMEM : 0, "grep");
    for (char *next = whole; *text != '\0'; *next++ = *text++) {
        if (strchr("\\.[*^$", *text) != NULL)
            *next++ = '\\';
    }
    return whole;
}

int main(int argc, char **argv)
{
    const char *text = NULL;
    for (int option; (option = getopt(argc, argv, "EFivwxonclhqse:")) != -1; given[option] = true) {
        if (option == '?' || (option == 'e' && text != NULL))
            usage(SYNOPSIS);
        text = option == 'e' ? optarg : text;
    }
    if (text == NULL && optind == argc)
        usage(SYNOPSIS);
    text = text != NULL ? text : argv[optind++];

    int flags = (given['E'] && !given['F'] ? REG_EXTENDED : 0) | (given['i'] ? REG_ICASE : 0);
    char *literal = quoted(text);
    int error = regcomp(&pattern, given['F'] ? literal : text, flags);
    free(literal);
    if (error) {
        char reason[64];
        regerror(error, &pattern, reason, sizeof reason);
        fprintf(stderr, "grep: %s\n", reason);
        return 2;
    }
    names_files = argc - optind > 1 && !given['h'];
    bool failed = false, found = false;
    for (int i = optind; i < argc || i == optind; i++) {
        failed |= !search(i < argc ? argv[i] : "-");
        found |= matches > 0;
    }
    return failed && !(found && given['q']) ? 2 : !found;
}
