/* The lines most recently typed. */
#include "shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HISTORY_LIMIT = 100 };

static char *lines[HISTORY_LIMIT]; /* a ring */
static int total;

const char *history_get(int age)
{
    if (age < 1 || age > total || age > HISTORY_LIMIT)
        return NULL;
    return lines[(total - age) % HISTORY_LIMIT];
}

void history_add(const char *line)
{
    const char *previous = history_get(1);
    if (line[strspn(line, " \t")] == '\0' || (previous && strcmp(line, previous) == 0))
        return;
    char *copy = strdup(line);
    if (!copy)
        return;
    free(lines[total % HISTORY_LIMIT]);
    lines[total++ % HISTORY_LIMIT] = copy;
}

void history_print(void)
{
    for (int age = HISTORY_LIMIT; age > 0; age--)
        if (history_get(age))
            printf("%4d  %s\n", total - age + 1, history_get(age));
}
