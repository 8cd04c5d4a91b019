/* Turns a word as it was typed into what a command is given: quotes go, each $ gives its value,
 * bare values are split at blanks, and patterns give the names of files. */
#include "shell.h"

#include "posix/watch.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#define WILD "*?["

struct builder {
    struct words *words;
    bool splits;
    char *text;
    size_t length, capacity;
    bool has_begun; /* true after "" too, which makes an empty word */
    bool has_bare_wild, has_quoted_wild;
};

void words_add(struct words *words, char mark, const char *text, size_t length)
{
    if (words->count + 2 > words->capacity) {
        words->capacity = 2 * words->capacity + 8;
        words->list = resize(words->list, words->capacity * sizeof *words->list);
    }
    char *word = NULL;
    if (text) {
        word = resize(NULL, length + 2);
        *word++ = mark;
        memcpy(word, text, length);
        word[length] = '\0';
    }
    words->list[words->count++] = word;
    words->list[words->count] = NULL;
}

/* To `baton check` each free is a step, and a b1 token counts just one for each list of words. */
static void free_unseen(void *block)
{
    watch_begin_indivisible(NULL, false);
    free(block);
    watch_end_indivisible();
}

void words_free(struct words *words)
{
    for (size_t i = 0; i < words->count; i++)
        if (words->list[i])
            free_unseen(words->list[i] - 1);
    free(words->list);
}

static void append(struct builder *word, char character, bool is_quoted)
{
    if (word->length + 2 > word->capacity) {
        word->capacity = 2 * word->capacity + 32;
        word->text = resize(word->text, word->capacity);
    }
    word->text[word->length++] = character;
    word->text[word->length] = '\0';
    word->has_begun = true;
    if (is_one_of(character, WILD))
        *(is_quoted ? &word->has_quoted_wild : &word->has_bare_wild) = true;
}

static void finish(struct builder *word)
{
    glob_t found;
    bool is_pattern = word->splits && word->has_bare_wild && !word->has_quoted_wild;
    if (is_pattern && strcmp(word->text, "[") != 0 && glob(word->text, 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++)
            words_add(word->words, 0, found.gl_pathv[i], strlen(found.gl_pathv[i]));
        globfree(&found);
    } else if (word->has_begun || !word->splits) {
        words_add(word->words, 0, word->text ? word->text : "", word->length);
    }
    word->length = 0;
    word->has_begun = word->has_bare_wild = word->has_quoted_wild = false;
}

static void append_value(struct builder *word, const char *value, bool is_quoted)
{
    for (; *value; value++) {
        if (word->splits && !is_quoted && is_one_of(*value, " \t\n"))
            finish(word);
        else
            append(word, *value, is_quoted);
    }
}

/* Appends one character, or what it and those after it stand for. Returns what follows. */
static const char *append_next(struct builder *word, const char *next, char quote)
{
    size_t length;
    const char *value;
    if (quote == '\'') {
        append(word, *next, true);
    } else if (starts_substitution(next)) {
        const char *end = skip_piece(next);
        char *output = substitute(next, end);
        append_value(word, output, quote);
        free(output);
        return end;
    } else if ((value = value_at(next, &length))) {
        append_value(word, value, quote);
        return next + length;
    } else if (*next == '\\' && next[1] && (!quote || is_one_of(next[1], "\"\\$`\n"))) {
        if (*++next != '\n')
            append(word, *next, true);
    } else {
        append(word, *next, quote);
    }
    return next + 1;
}

void expand_word(struct words *words, const char *next, const char *end, bool splits)
{
    if (splits && end - next == 4 && strncmp(next, "\"$@\"", 4) == 0) {
        for (char **argument = script_arguments + 1; *argument; argument++)
            words_add(words, 0, *argument, strlen(*argument));
        return;
    }
    struct builder word = {.words = words, .splits = splits};
    for (char quote = 0; next < end;) {
        if (quote ? *next == quote : is_one_of(*next, "'\"")) {
            quote = (char)(quote ? 0 : *next);
            word.has_begun = true;
            next++;
        } else {
            next = append_next(&word, next, quote);
        }
    }
    finish(&word);
    free_unseen(word.text);
}
