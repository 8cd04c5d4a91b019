/* Copies lines, and deletes, prints or changes those chosen: four commands of Linux's sed. */
#include "lines.h"

#include <ctype.h>
#include <limits.h>
#include <regex.h>
#include <sys/stat.h>

#define SYNOPSIS                                                                                   \
    "sed [-nEi] [-e] '[N | N,M | N,$ | /PATTERN/] d | p | q | s/OLD/NEW/[gip]; ...' [FILE...]"

enum { GROUP_LIMIT = 10, COMMAND_LIMIT = 64 };

struct command {
    long first, last;
    regex_t address, old;
    const char *replacement;
    char letter;
    bool has_address, everywhere, prints;
};

static struct command commands[COMMAND_LIMIT];
static int command_count, regex_flags;
static long number;
static bool quiet, has_quit, in_place;
static FILE *output;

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

static void compile(regex_t *pattern, const char *text, int flags)
{
    if (regcomp(pattern, text, regex_flags | flags) != 0)
        usage(SYNOPSIS);
}

/* These three return the rest of the text. */

static char *parse_address(struct command *command, char *text)
{
    command->first = 1;
    command->last = LONG_MAX;
    if (isdigit((unsigned char)*text)) {
        command->first = command->last = strtol(text, &text, 10);
        if (strncmp(text, ",$", 2) == 0)
            command->last = LONG_MAX, text += 2;
        else if (*text == ',')
            command->last = strtol(text + 1, &text, 10);
    } else if (*text == '/') {
        text++;
        command->has_address = true;
        compile(&command->address, take_until(&text, '/'), 0);
    }
    return text + strspn(text, " ");
}

static char *parse_change(struct command *command, char *text)
{
    char end = *text++;
    if (end == '\0')
        usage(SYNOPSIS);
    const char *old = take_until(&text, end);
    command->replacement = take_until(&text, end);
    int flags = 0;
    for (; *text != '\0' && strchr("gpiI", *text) != NULL; text++) {
        command->everywhere |= *text == 'g';
        command->prints |= *text == 'p';
        flags |= tolower(*text) == 'i' ? REG_ICASE : 0;
    }
    compile(&command->old, old, flags);
    return text;
}

static char *parse_command(struct command *command, char *text)
{
    text = parse_address(command, text);
    command->letter = *text++;
    if (command->letter == '\0' || strchr("dpqs", command->letter) == NULL)
        usage(SYNOPSIS);
    command->prints = command->letter == 'p';
    if (command->letter == 's')
        text = parse_change(command, text);
    return text + strspn(text, " ");
}

static void parse(char *text)
{
    while (*(text += strspn(text, " ;\n")) != '\0') {
        if (command_count == COMMAND_LIMIT)
            usage(SYNOPSIS);
        text = parse_command(&commands[command_count++], text);
        if (strchr(";\n", *text) == NULL)
            usage(SYNOPSIS);
    }
}

/* In the replacement, & is the match and \1 its first group. */
static void print_replacement(FILE *to, const char *next, const char *line,
                              const regmatch_t *groups)
{
    for (; *next != '\0'; next++) {
        bool escaped = *next == '\\';
        next += escaped;
        if (escaped ? isdigit((unsigned char)*next) : *next == '&') {
            regmatch_t group = groups[escaped ? *next - '0' : 0];
            if (group.rm_so >= 0)
                fwrite(line + group.rm_so, 1, group.rm_eo - group.rm_so, to);
        } else {
            putc(escaped && *next == 'n' ? '\n' : escaped && *next == 't' ? '\t' : *next, to);
        }
    }
}

/* Replaces `*line`, and returns whether anything matched. */
static bool change(const struct command *command, char **line)
{
    char *old = *line, *rest = old;
    size_t size;
    FILE *to = open_memstream(line, &size);
    check(to == NULL ? errno : 0, "sed");
    regmatch_t groups[GROUP_LIMIT];
    bool matched = false, follows_match = false; /* where an empty one does not count */
    while (regexec(&command->old, rest, GROUP_LIMIT, groups, matched ? REG_NOTBOL : 0) == 0) {
        matched = true;
        fwrite(rest, 1, groups[0].rm_so, to);
        if (groups[0].rm_eo > 0 || !follows_match)
            print_replacement(to, command->replacement, rest, groups);
        rest += groups[0].rm_eo;
        if (!command->everywhere || *rest == '\0')
            break;
        follows_match = groups[0].rm_eo > groups[0].rm_so;
        if (!follows_match)
            putc(*rest++, to);
    }
    fputs(rest, to);
    check(fclose(to) != 0 ? errno : 0, "sed");
    free(old);
    return matched;
}

static bool is_chosen(const struct command *command, const char *line)
{
    if (command->has_address)
        return regexec(&command->address, line, 0, NULL, 0) == 0;
    return number == command->first || (number > command->first && number <= command->last);
}

static void edit(char *line, const char *file)
{
    (void)file;
    number++;
    bool is_deleted = has_quit;
    for (int i = 0; i < command_count && !is_deleted && !has_quit; i++) {
        const struct command *command = &commands[i];
        if (!is_chosen(command, line) || (command->letter == 's' && !change(command, &line)))
            continue;
        if (command->prints)
            fprintf(output, "%s\n", line);
        is_deleted = command->letter == 'd';
        has_quit = command->letter == 'q';
    }
    if (!quiet && !is_deleted)
        fprintf(output, "%s\n", line);
    free(line);
    if (has_quit && !in_place)
        exit(0);
}

/* The new text takes the file's name in one step, so a reader sees all of one or the other. */
static void edit_in_place(const char *path)
{
    char draft[PATH_MAX];
    struct stat status;
    check(stat(path, &status) != 0 ? errno : S_ISREG(status.st_mode) ? 0 : EINVAL, path);
    snprintf(draft, sizeof draft, "%s.XXXXXX", path);
    output = fdopen(mkstemp(draft), "w");
    check(output == NULL ? errno : 0, path);
    number = 0;
    for_each_line_of(path, edit);
    bool is_written = !ferror(output) && fclose(output) == 0 && chmod(draft, status.st_mode) == 0;
    int error = is_written && rename(draft, path) == 0 ? 0 : errno;
    unlink(draft);
    check(error, path);
}

int main(int argc, char **argv)
{
    struct kept scripts = {0};
    for (int option; (option = getopt(argc, argv, "nErie:")) != -1;) {
        if (option == '?')
            usage(SYNOPSIS);
        if (option == 'e')
            keep(&scripts, optarg);
        quiet |= option == 'n';
        in_place |= option == 'i';
        regex_flags |= option == 'E' || option == 'r' ? REG_EXTENDED : 0;
    }
    if (scripts.count == 0 && optind < argc)
        keep(&scripts, argv[optind++]);
    if (scripts.count == 0 || (in_place && optind == argc))
        usage(SYNOPSIS);
    for (size_t i = 0; i < scripts.count; i++)
        parse(scripts.lines[i]);
    free(scripts.lines);

    output = stdout;
    if (!in_place)
        for_each_line(argc, argv, edit);
    for (int i = optind; in_place && i < argc && !has_quit; i++)
        edit_in_place(argv[i]);
    return 0;
}
