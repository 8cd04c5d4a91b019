/* The values of variables, and of $?, $1 and the like. */
#include "shell.h"

#include <ctype.h>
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
    const char *value = is_special ? special_value(*name) : getenv(copy);
    return !value && runs_file ? "" : value;
}
