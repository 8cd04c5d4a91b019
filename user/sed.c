/* Copies lines, and deletes, prints or changes those chosen: one command of Linux's sed. */
#include "lines.h"

#include <ctype.h>
#include <limits.h>
#include <regex.h>

#define SYNOPSIS "sed [-n] [-E] '[N | N,M | N,$ | /PATTERN/] d | p | q | s/OLD/NEW/[g]' [FILE...]"

enum { GROUP_LIMIT = 10 };

static long first = 1, last = LONG_MAX, number;
static regex_t address, old;
static const char *replacement;
static char command;
static bool quiet, has_address, everywhere;
static int regex_flags;

/* Cuts the text at the next `end` that has no backslash before it, and moves past that. */
static char *take_until(char **text, char end)
{
    char *start = *text, *kept = start;
    for (; **text != end; ++*text) {
        if (**text == '\\' && (*text)[1] != end && (*text)[1] != '\0')
            *kept++ = *(*text)++;
        else if (**text == '\\')
            ++*text;
        if (**text == '\0')
            usage(SYNOPSIS);
        *kept++ = **text;
    }
    *kept = '\0';
    ++*text;
    return start;
}

static void compile(regex_t *pattern, const char *text)
{
    if (regcomp(pattern, text, regex_flags) != 0)
        usage(SYNOPSIS);
}

static void parse(char *text)
{
    if (isdigit((unsigned char)*text)) {
        first = last = strtol(text, &text, 10);
        if (strncmp(text, ",$", 2) == 0)
            last = LONG_MAX, text += 2;
        else if (*text == ',')
            last = strtol(text + 1, &text, 10);
    } else if (*text == '/') {
        text++;
        has_address = true;
        compile(&address, take_until(&text, '/'));
    }
    text += strspn(text, " ");
    command = *text;
    if (command == '\0' || strchr("dpqs", *text++) == NULL || (command == 's' && *text == '\0'))
        usage(SYNOPSIS);
    if (command == 's') {
        char end = *text++;
        compile(&old, take_until(&text, end));
        replacement = take_until(&text, end);
        everywhere = *text == 'g';
    }
    if (text[everywhere] != '\0')
        usage(SYNOPSIS);
}

/* In the replacement, & is the match and \1 its first group. */
static void print_replacement(const char *line, const regmatch_t *groups)
{
    for (const char *next = replacement; *next != '\0'; next++) {
        bool escaped = *next == '\\';
        next += escaped;
        if (escaped ? isdigit((unsigned char)*next) : *next == '&') {
            regmatch_t group = groups[escaped ? *next - '0' : 0];
            if (group.rm_so >= 0)
                fwrite(line + group.rm_so, 1, group.rm_eo - group.rm_so, stdout);
        } else {
            putchar(escaped && *next == 'n' ? '\n' : escaped && *next == 't' ? '\t' : *next);
        }
    }
}

static void print_changed(const char *line)
{
    regmatch_t groups[GROUP_LIMIT];
    bool follows_match = false; /* where an empty one does not count */
    for (int flags = 0; regexec(&old, line, GROUP_LIMIT, groups, flags) == 0; flags = REG_NOTBOL) {
        fwrite(line, 1, groups[0].rm_so, stdout);
        if (groups[0].rm_eo > 0 || !follows_match)
            print_replacement(line, groups);
        line += groups[0].rm_eo;
        if (!everywhere || *line == '\0')
            break;
        follows_match = groups[0].rm_eo > groups[0].rm_so;
        if (!follows_match)
            putchar(*line++);
    }
    puts(line);
}

static void edit(char *line, const char *file)
{
    (void)file;
    number++;
    bool chosen = has_address ? regexec(&address, line, 0, NULL, 0) == 0
                              : number >= first && (number <= last || number == first);
    if (chosen && command == 'p')
        puts(line);
    if (!quiet && chosen && command == 's')
        print_changed(line);
    else if (!quiet && !(chosen && command == 'd'))
        puts(line);
    free(line);
    if (chosen && command == 'q')
        exit(0);
}

int main(int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "nEre")) != -1;) {
        if (option == '?')
            usage(SYNOPSIS);
        quiet |= option == 'n';
        regex_flags |= option == 'E' || option == 'r' ? REG_EXTENDED : 0;
    }
    if (optind == argc)
        usage(SYNOPSIS);
    parse(argv[optind++]);
    for_each_line(argc, argv, edit);
    return 0;
}
