/* Splits a line into pipelines, commands and words. */
#include "shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r"
#define OPERATORS "|&;\n"

enum { NUMBER_SIZE = 12 }; /* the most that $? or $! can become, with a NUL */

struct parser {
    const char *next;
    char *output; /* where the next character of a word goes */
};

static bool is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character);
}

static void skip_blanks(struct parser *parser)
{
    parser->next += strspn(parser->next, BLANKS);
    if (*parser->next == '#')
        parser->next += strcspn(parser->next, "\n");
}

/* Copies one character, or what it and the next stand for, inside `quote` if that is not 0. */
static void copy_character(struct parser *parser, char quote)
{
    const char *next = parser->next;
    if (quote != '\'' && next[0] == '$' && is_one_of(next[1], "?!")) {
        int number = next[1] == '?' ? last_status : last_background;
        parser->output += snprintf(parser->output, NUMBER_SIZE, "%d", number);
        parser->next += 2;
        return;
    }
    if (next[0] == '\\' && (quote ? quote == '"' && is_one_of(next[1], "\"\\$") : next[1] != '\0'))
        parser->next++;
    *parser->output++ = *parser->next++;
}

static bool copy_word(struct parser *parser)
{
    char quote = 0;
    while (*parser->next && (quote || !is_one_of(*parser->next, BLANKS OPERATORS))) {
        char character = *parser->next;
        if (quote ? character == quote : is_one_of(character, "'\"")) {
            quote = (char)(quote ? 0 : character);
            parser->next++;
        } else if (!quote && is_one_of(character, "<>")) {
            complain("there are no files to redirect with %c; use a pipe", character);
            return false;
        } else {
            copy_character(parser, quote);
        }
    }
    *parser->output++ = '\0';
    if (quote)
        complain("the closing %c is missing", quote);
    return !quote;
}

/* Appends a command's words, and a null pointer, at `*words`. */
static bool parse_command(struct parser *parser, char ***words)
{
    char **first = *words;
    while (skip_blanks(parser), *parser->next && !is_one_of(*parser->next, OPERATORS)) {
        *(*words)++ = parser->output;
        if (!copy_word(parser))
            return false;
    }
    char sign = *parser->next;
    if (is_one_of(sign, "&|") && parser->next[1] == sign) {
        complain("there is no %c%c here; use ; and $?", sign, sign);
        return false;
    }
    if (*words == first) {
        if (is_one_of(sign, "|&;"))
            complain("a command is missing before %c", sign);
        else
            complain("a command is missing after |");
        return false;
    }
    *(*words)++ = NULL;
    return true;
}

bool parse_pipeline(const char **cursor, struct pipeline *pipeline)
{
    struct parser parser = {.next = *cursor};
    while (skip_blanks(&parser), *parser.next == '\n')
        parser.next++;
    *pipeline = (struct pipeline){.source = parser.next};
    if (*parser.next == '\0')
        return true;

    /* One block holds the pointers and then the text, each as large as this input could need. */
    size_t size = strlen(parser.next) + 1;
    char **words = pipeline->words = malloc(size * (sizeof *words + NUMBER_SIZE / 2));
    if (!words) {
        complain("out of memory");
        return false;
    }
    parser.output = (char *)(words + size);

    char sign;
    do {
        if (!parse_command(&parser, &words))
            return false;
        pipeline->commands++;
        pipeline->source_length = (int)(parser.next - pipeline->source);
        sign = *parser.next;
        parser.next += sign != '\0';
    } while (sign == '|');

    while (is_one_of(pipeline->source[pipeline->source_length - 1], BLANKS))
        pipeline->source_length--;
    pipeline->background = sign == '&';
    *cursor = parser.next;
    return true;
}
