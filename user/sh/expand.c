/* What stands for something else in a word: variables, and patterns of file names. */
#include "shell.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *value_at(const char *text, size_t *length)
{
    static char scratch[64];
    if (text[0] != '$' || text[1] == '\0')
        return NULL;
    if (strchr("?!$", text[1]) != NULL) {
        int number = text[1] == '?' ? last_status : text[1] == '!' ? last_background : getpid();
        snprintf(scratch, sizeof scratch, "%d", number);
        *length = 2;
        return scratch;
    }
    for (*length = 1; isalnum((unsigned char)text[*length]) || text[*length] == '_';)
        ++*length;
    snprintf(scratch, sizeof scratch, "%.*s", (int)*length - 1, text + 1);
    return *length > 1 && *length <= sizeof scratch ? getenv(scratch) : NULL;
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
