/* Splits a pipeline into commands, and those into words and redirections. */
#include "shell.h"

#include <string.h>

#define DIGITS "0123456789"

struct parser {
    const char *next;
    struct words *words;
    bool expands;
};

static bool parse_word(struct parser *parser, bool splits)
{
    const char *end = skip_word(parser->next);
    if (!end)
        return false;
    if (parser->expands && !interrupted)
        expand_word(parser->words, parser->next, end, splits);
    else
        words_add(parser->words, 0, parser->next, end - parser->next);
    parser->next = end;
    return true;
}

/* The length of a sign such as <, >> or 2>&, or 0. */
static size_t sign_length(const char *text)
{
    const char *next = text + is_one_of(*text, DIGITS);
    if (!is_one_of(*next, "<>"))
        return 0;
    return next + 1 + is_one_of(next[1], *next == '>' ? ">&" : "&") - text;
}

/* Appends two words: the sign, and its target. */
static bool parse_redirection(struct parser *parser)
{
    const char *sign = parser->next;
    size_t length = sign_length(sign);
    words_add(parser->words, REDIRECTION_MARK, sign, length);
    parser->next = skip_blanks(sign + length);

    bool has_target = is_at_word(parser->next), wants_digit = sign[length - 1] == '&';
    if (has_target && !parse_word(parser, false))
        return false;
    const char *target = parser->words->list[parser->words->count - 1];
    bool is_digit = is_one_of(target[0], DIGITS) && target[1] == '\0';
    if (has_target && (!wants_digit || is_digit || (!parser->expands && target[0] == '$')))
        return true;
    if (strncmp(sign, "<<", 2) == 0)
        complain("this shell has no <<; write echo TEXT | COMMAND");
    else
        complain("%s must follow %.*s", wants_digit ? "one digit" : "a file's name", (int)length,
                 sign);
    return false;
}

/* Running the insides of one of these as plain commands could do harm. */
static bool is_left_out(const char *text)
{
    const char *after_name = skip_blanks(text + name_length(text));
    if (!keyword_length(text, "case function select { [[") && *after_name != '(')
        return false;
    complain("%.*s: this shell has no case, select, functions, ( ), { } or [[ ]]",
             (int)strcspn(text, BLANKS OPERATORS), text);
    return true;
}

/* A branch or a loop is kept whole, as one word, to be read again when it runs. */
static bool parse_compound(struct parser *parser)
{
    const char *start = parser->next;
    if (!read_compound(&parser->next, false))
        return false;
    words_add(parser->words, COMPOUND_MARK, start, parser->next - start);
    return true;
}

/* Appends a command's words, and a null pointer. */
static bool parse_command(struct parser *parser)
{
    const char *start = parser->next = skip_empty_lines(parser->next);
    bool is_whole = keyword_length(start, "if " LOOP_KEYWORDS) > 0;
    bool assigns = is_assignment(start) || keyword_length(start, "export");
    if (is_whole ? !parse_compound(parser) : is_left_out(start))
        return false;
    while (*(parser->next = skip_blanks(parser->next)) && !is_one_of(*parser->next, OPERATORS)) {
        bool redirects = sign_length(parser->next) > 0;
        if (is_whole && !redirects) {
            complain("a ; or a new line must follow fi or done");
            return false;
        }
        if (redirects ? !parse_redirection(parser)
                      : !parse_word(parser, !assigns || !is_assignment(parser->next)))
            return false;
    }
    if (parser->next == start) {
        if (*start)
            complain("a command is missing before %c", *start);
        else
            complain("a command is missing at the end");
        return false;
    }
    words_add(parser->words, 0, NULL, 0);
    return true;
}

bool parse_pipeline(const char **cursor, struct pipeline *pipeline, bool expands)
{
    struct parser parser = {skip_empty_lines(*cursor), &pipeline->words, expands};
    *pipeline = (struct pipeline){.source = parser.next};
    pipeline->negated = take_keyword(&parser.next, "!");
    char sign;
    do {
        if (!parse_command(&parser))
            return false;
        pipeline->commands++;
        pipeline->source_length = (int)(parser.next - pipeline->source);
        sign = *parser.next;
        parser.next += sign != '\0';
    } while (sign == '|' && *parser.next != '|');
    if (is_one_of(sign, "&|") && *parser.next == sign)
        pipeline->condition = *parser.next++;

    while (is_one_of(pipeline->source[pipeline->source_length - 1], BLANKS))
        pipeline->source_length--;
    pipeline->background = sign == '&' && !pipeline->condition;
    *cursor = parser.next;
    return true;
}
