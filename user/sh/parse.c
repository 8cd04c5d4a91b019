/* Splits a line into pipelines, commands and words. */
#include "shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r"
#define DIGITS "0123456789"
#define OPERATORS "|&;\n"
#define WILD "*?["

struct parser {
    const char *next;
    char *output; /* where the next character of a word goes */
    int wild;     /* how many of the word's WILD characters stood bare */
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
    size_t length;
    const char *value = quote != '\'' ? value_at(next, &length) : NULL;
    if (value) {
        parser->output = stpcpy(parser->output, value);
        parser->next += length;
        return;
    }
    parser->wild += !quote && is_one_of(next[0], WILD);
    if (next[0] == '\\' && (quote ? quote == '"' && is_one_of(next[1], "\"\\$") : next[1] != '\0'))
        parser->next++;
    *parser->output++ = *parser->next++;
}

static int count_wild(const char *word)
{
    int count = 0;
    while (*word)
        count += is_one_of(*word++, WILD);
    return count;
}

static bool copy_word(struct parser *parser, char ***words)
{
    char quote = 0;
    char *word = *(*words)++ = ++parser->output;
    parser->wild = 0;
    while (*parser->next && (quote || !is_one_of(*parser->next, BLANKS OPERATORS "<>"))) {
        char character = *parser->next;
        if (quote ? character == quote : is_one_of(character, "'\"")) {
            quote = (char)(quote ? 0 : character);
            parser->next++;
        } else {
            copy_character(parser, quote);
        }
    }
    *parser->output++ = '\0';
    word[-1] = parser->wild > 0 && parser->wild == count_wild(word) ? PATTERN_MARK : '\0';
    if (quote)
        complain("the closing %c is missing", quote);
    return !quote;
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
static bool copy_redirection(struct parser *parser, char ***words)
{
    size_t length = sign_length(parser->next);
    *parser->output++ = REDIRECTION_MARK;
    const char *sign = *(*words)++ = memcpy(parser->output, parser->next, length);
    parser->output[length] = '\0';
    parser->output += length + 1;
    parser->next += length;
    skip_blanks(parser);

    const char *target = parser->output + 1;
    bool has_target = *parser->next && !is_one_of(*parser->next, OPERATORS "<>");
    if (has_target && !copy_word(parser, words))
        return false;
    bool wants_digit = sign[length - 1] == '&';
    if (has_target && (!wants_digit || (is_one_of(target[0], DIGITS) && target[1] == '\0')))
        return true;
    complain("%s must follow %s", wants_digit ? "one digit" : "a file's name", sign);
    return false;
}

/* Running the body of a loop or a branch as plain commands could do harm. */
static bool refuse_keyword(const char *text)
{
    static const char *const keywords[] = {"if", "for", "while", "until", "case", "function"};
    size_t length = strcspn(text, BLANKS OPERATORS "(");
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (length == strlen(keywords[i]) && strncmp(text, keywords[i], length) == 0) {
            complain("%s: this shell has no loops, branches or functions", keywords[i]);
            return true;
        }
    }
    return false;
}

/* Appends a command's words, and a null pointer, at `*words`. */
static bool parse_command(struct parser *parser, char ***words)
{
    char **first = *words;
    skip_blanks(parser);
    if (refuse_keyword(parser->next))
        return false;
    while (skip_blanks(parser), *parser->next && !is_one_of(*parser->next, OPERATORS)) {
        if (!(sign_length(parser->next) > 0 ? copy_redirection : copy_word)(parser, words))
            return false;
    }
    char sign = *parser->next;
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

/* The most that the words of this text can take, each with a byte before it and a NUL. */
static size_t room_for_words(const char *text)
{
    size_t room = 1, length;
    for (; *text; text++) {
        const char *value = value_at(text, &length);
        room += 3 + (value ? strlen(value) : 0);
    }
    return room;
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
    char **words = pipeline->words = malloc(size * sizeof *words + room_for_words(parser.next));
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
    } while (sign == '|' && *parser.next != '|');
    if (is_one_of(sign, "&|") && *parser.next == sign)
        pipeline->condition = *parser.next++;

    while (is_one_of(pipeline->source[pipeline->source_length - 1], BLANKS))
        pipeline->source_length--;
    pipeline->background = sign == '&' && !pipeline->condition;
    *cursor = parser.next;
    return true;
}
