/* Finds where words start and end, without running or expanding anything. */
#include "shell.h"

#include <string.h>

bool is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character);
}

const char *skip_blanks(const char *text)
{
    while (is_one_of(*text, BLANKS) || (text[0] == '\\' && text[1] == '\n'))
        text += *text == '\\' ? 2 : 1;
    return *text == '#' ? text + strcspn(text, "\n") : text;
}

const char *skip_empty_lines(const char *text)
{
    while (*(text = skip_blanks(text)) == '\n')
        text++;
    return text;
}

bool starts_substitution(const char *text)
{
    return text[0] == '`' || (text[0] == '$' && text[1] == '(');
}

/* Moves past `closer`, and past whatever is nested before it. */
static const char *skip_through(const char *text, char closer)
{
    while (text && *text && *text != closer) {
        if (closer == ')' && *text == '(')
            text = skip_through(text + 1, ')');
        else if (closer == ')' || (closer != '\'' && *text == '\\') ||
                 (closer == '"' && starts_substitution(text)))
            text = skip_piece(text);
        else
            text++;
    }
    if (text && !*text)
        complain("the closing %c is missing", closer);
    return text && *text ? text + 1 : NULL;
}

const char *skip_piece(const char *text)
{
    if (is_one_of(*text, "'\"`"))
        return skip_through(text + 1, *text);
    if (starts_substitution(text))
        return skip_through(text + 2, ')');
    return text + (text[0] == '\\' && text[1] ? 2 : 1);
}

bool is_at_word(const char *text)
{
    return *text && !is_one_of(*text, BLANKS OPERATORS "<>");
}

const char *skip_word(const char *text)
{
    while (text && is_at_word(text))
        text = skip_piece(text);
    return text;
}

size_t keyword_length(const char *text, const char *keywords)
{
    size_t length = strcspn(text, BLANKS OPERATORS "<>");
    while (*keywords) {
        size_t size = strcspn(keywords, " ");
        if (size == length && strncmp(text, keywords, size) == 0)
            return size;
        keywords += size + (keywords[size] == ' ');
    }
    return 0;
}

bool take_keyword(const char **cursor, const char *keyword)
{
    const char *next = skip_empty_lines(*cursor);
    size_t length = keyword_length(next, keyword);
    if (length > 0)
        *cursor = next + length;
    return length > 0;
}
