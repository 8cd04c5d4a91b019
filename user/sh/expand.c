/* What stands for something else in a word: variables, and patterns of file names. */
#include "shell.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int count_arguments(void)
{
    int count = 0;
    while (script_arguments[count + 1])
        count++;
    return count;
}

static const char *all_arguments(void)
{
    static char joined[LINE_LIMIT];
    size_t length = 0;
    joined[0] = '\0';
    for (int i = 1; script_arguments[i] && length < sizeof joined; i++)
        length += snprintf(joined + length, sizeof joined - length, "%s%s", i > 1 ? " " : "",
                           script_arguments[i]);
    return joined;
}

/* For the names of one character that are no variables. */
static const char *special_value(char name)
{
    static char digits[16];
    if (name == '@' || name == '*')
        return all_arguments();
    if (isdigit((unsigned char)name))
        return name - '0' <= count_arguments() ? script_arguments[name - '0'] : "";
    int number = name == '?'   ? last_status
                 : name == '!' ? last_background
                 : name == '#' ? count_arguments()
                               : getpid();
    snprintf(digits, sizeof digits, "%d", number);
    return digits;
}

const char *value_at(const char *text, size_t *length)
{
    if (text[0] != '$')
        return NULL;
    bool has_braces = text[1] == '{';
    const char *name = text + 1 + has_braces;
    bool is_special = *name != '\0' && strchr("?!$#@*0123456789", *name);
    size_t size = is_special ? 1 : name_length(name);
    char copy[64];
    if (size == 0 || size >= sizeof copy || (has_braces && name[size] != '}'))
        return NULL;
    *length = name + size + has_braces - text;
    snprintf(copy, sizeof copy, "%.*s", (int)size, name);
    return is_special ? special_value(*name) : getenv(copy);
}

static bool is_pattern(const char *word)
{
    return word[-1] == PATTERN_MARK;
}

/* Only a child that is about to become the command calls this, so nothing is freed. */
char **expand_patterns(char **words)
{
    char **word = words;
    while (*word && !is_pattern(*word))
        word++;
    if (!*word)
        return words;

    char **expanded = NULL;
    size_t count = 0;
    do {
        glob_t found;
        bool matches = *words && is_pattern(*words) && glob(*words, 0, NULL, &found) == 0;
        size_t added = matches ? found.gl_pathc : 1;
        char **longer = realloc(expanded, (count + added) * sizeof *expanded);
        if (longer == NULL) {
            complain("out of memory");
            exit(STATUS_CANNOT_RUN);
        }
        expanded = longer;
        memcpy(expanded + count, matches ? found.gl_pathv : words, added * sizeof *expanded);
        count += added;
    } while (*words++);
    return expanded;
}
