/* Runs the commands in a file. */
#include "shell.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *no_arguments[] = {"sh", NULL};
char **script_arguments = no_arguments;
bool runs_file;

/* The file is closed before any of it runs, so that no command inherits it. */
int run_script(char **arguments)
{
    FILE *file = fopen(arguments[0], "r");
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = file ? getdelim(&text, &capacity, '\0', file) : -1;
    if (length < 0 && (!file || !feof(file))) {
        complain("%.64s: %s", arguments[0], strerror(errno));
        exit(file ? STATUS_CANNOT_RUN : STATUS_NOT_FOUND);
    }
    fclose(file);
    if (length > 0 && text[length - 1] == '\0') {
        complain("%.64s: a script must be text", arguments[0]);
        exit(STATUS_CANNOT_RUN);
    }
    script_arguments = arguments;
    runs_file = true;
    if (length > 0)
        run_text(text, false);
    free(text);
    return last_status;
}
