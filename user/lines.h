/* What the utilities that work on lines of text share. */
#pragma once

#include "utility.h"

#include <stdbool.h>
#include <unistd.h>

/* Gives `use` each line of a file, without its newline. The line is `use`'s to free. The name "-"
 * stands for standard input. */
static inline void for_each_line_of(const char *name, void (*use)(char *line, const char *file))
{
    FILE *file = strcmp(name, "-") == 0 ? stdin : fopen(name, "r");
    check(file == NULL ? errno : 0, name);
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) >= 0; line = NULL, capacity = 0) {
        line[strcspn(line, "\n")] = '\0';
        use(line, name);
    }
    free(line);
    check(ferror(file) ? errno : 0, name);
    if (file != stdin)
        fclose(file);
}

/* The same for the files that follow the options; or for standard input if none does. */
static inline void for_each_line(int argc, char **argv, void (*use)(char *line, const char *file))
{
    for (int i = optind; i < argc || i == optind; i++)
        for_each_line_of(i < argc ? argv[i] : "-", use);
}

/* Reads the one option of head and tail: -n COUNT, or just -COUNT. */
static inline long lines_wanted(int argc, char **argv, const char *synopsis)
{
    if (argc < 2 || argv[1][0] != '-' || argv[1][1] == '\0')
        return 10;
    const char *count = argv[optind++] + 1 + (argv[1][1] == 'n');
    if (*count == '\0' && optind < argc)
        count = argv[optind++];
    if (*count == '\0' || count[strspn(count, "0123456789")] != '\0')
        usage(synopsis);
    return strtol(count, NULL, 10);
}

/* The lines that `keep` was given. */
struct kept {
    char **lines;
    size_t count;
};

static inline void keep(struct kept *kept, char *line)
{
    kept->lines = realloc(kept->lines, (kept->count + 1) * sizeof *kept->lines);
    check(kept->lines == NULL ? ENOMEM : 0, "cannot hold the input");
    kept->lines[kept->count++] = line;
}
