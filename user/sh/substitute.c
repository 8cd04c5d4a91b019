/* Gives the text that $(commands), `commands` or $((arithmetic)) stands for. */
#include "shell.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 4096, DIGITS_LIMIT = 24 };

int substitution_status;

/* Drops the newlines at the end. */
static char *read_to_end(int descriptor)
{
    char *text = NULL;
    size_t length = 0;
    ssize_t count = 0;
    do {
        length += count;
        text = resize(text, length + CHUNK);
    } while ((count = read(descriptor, text + length, CHUNK)) > 0);
    while (length > 0 && text[length - 1] == '\n')
        length--;
    text[length] = '\0';
    return text;
}

/* The commands are a job, so that Ctrl-C can end them. */
static char *output_of(const char *commands, size_t length)
{
    int ends[2];
    if (pipe(ends) < 0) {
        complain("cannot make a pipe: %s", strerror(errno));
        abandon(STATUS_CANNOT_RUN);
        return memset(resize(NULL, 1), 0, 1);
    }
    struct pipeline pipeline = {
        .commands = 1, .source = commands, .source_length = (int)length, .output = ends};
    words_add(&pipeline.words, COMPOUND_MARK, commands, length);
    struct job *job = job_start(&pipeline);
    close(ends[1]);
    char *output = read_to_end(ends[0]);
    close(ends[0]);
    substitution_status = job ? job_wait(job) : STATUS_CANNOT_RUN;
    if (interrupted)
        last_status = substitution_status;
    words_free(&pipeline.words);
    return output;
}

static char *result_of(const char *start, const char *end)
{
    struct words expression = {0};
    expand_word(&expression, start, end, false);
    char *digits = resize(NULL, DIGITS_LIMIT);
    snprintf(digits, DIGITS_LIMIT, "%ld", calculate(expression.list[0]));
    words_free(&expression);
    return digits;
}

char *substitute(const char *start, const char *end)
{
    if (strncmp(start, "$((", 3) == 0 && end[-2] == ')')
        return result_of(start + 3, end - 2);
    start += *start == '`' ? 1 : 2;
    return output_of(start, end - 1 - start);
}
