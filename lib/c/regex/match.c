/* Runs a regular expression's instructions, to find the longest of the leftmost matches. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c/regex/code.h"

struct search {
    const regex_t *regex;
    const char *text;
    int flags;
    bool *tried; /* for each place and instruction: no pair is tried twice, which bounds the time */
    regoff_t *marks, *best;
    size_t marks_size;
};

static bool at_anchor(const struct search *search, enum operation anchor, int at)
{
    bool lines = search->regex->__flags & REG_NEWLINE;
    if (anchor == LINE_START)
        return at == 0 ? !(search->flags & REG_NOTBOL) : lines && search->text[at - 1] == '\n';
    return search->text[at] == '\0' ? !(search->flags & REG_NOTEOL)
                                    : lines && search->text[at] == '\n';
}

static void follow(struct search *search, int counter, int at)
{
    for (int length = search->regex->__length; counter < length; counter++) {
        const instruction *next = &search->regex->__code[counter];
        bool *tried = &search->tried[(size_t)at * length + counter];
        if (*tried)
            return;
        *tried = true;
        if (next->operation == MARK) {
            regoff_t former = search->marks[next->number];
            search->marks[next->number] = at;
            follow(search, counter + 1, at);
            search->marks[next->number] = former;
            return;
        }
        if (next->operation == EITHER)
            follow(search, counter + 1, at);
        if (next->operation == EITHER || next->operation == JUMP)
            counter += next->number - 1;
        else if (next->operation == TAKE ? !next->set[(unsigned char)search->text[at++]]
                                         : !at_anchor(search, next->operation, at))
            return;
    }
    if (at > search->best[1])
        memcpy(search->best, search->marks, search->marks_size);
}

PUBLIC int regexec(const regex_t *restrict regex, const char *restrict text, size_t count,
                   regmatch_t *restrict groups, int flags)
{
    regoff_t marks[2 * (regex->re_nsub + 1)], best[2 * (regex->re_nsub + 1)];
    size_t length = strlen(text);
    struct search search = {regex,
                            text,
                            flags,
                            calloc(length + 1, (size_t)regex->__length),
                            memset(marks, -1, sizeof marks),
                            memset(best, -1, sizeof best),
                            sizeof marks};
    if (search.tried == NULL)
        return REG_ESPACE;
    for (size_t start = 0; start <= length && best[0] < 0; start++)
        follow(&search, 0, (int)start);
    free(search.tried);
    if (best[0] < 0)
        return REG_NOMATCH;
    for (size_t i = 0; i < count && !(regex->__flags & REG_NOSUB); i++)
        groups[i] =
            i <= regex->re_nsub ? (regmatch_t){best[2 * i], best[2 * i + 1]} : (regmatch_t){-1, -1};
    return 0;
}

PUBLIC size_t regerror(int error, const regex_t *restrict regex, char *restrict text,
                       size_t capacity)
{
    static const char *const descriptions[] = {
        [REG_NOERROR] = "Success",
        [REG_NOMATCH] = "No match",
        [REG_ECTYPE] = "No such class of characters",
        [REG_EESCAPE] = "A backslash before nothing that Baton knows",
        [REG_ESUBREG] = "Baton has no back-references",
        [REG_EBRACK] = "A [ without its ]",
        [REG_EPAREN] = "A parenthesis without its partner",
        [REG_BADBR] = "Bad counts in braces",
        [REG_ERANGE] = "A range that runs backwards",
        [REG_ESPACE] = "Too large an expression",
        [REG_BADRPT] = "Nothing to repeat",
    };
    (void)regex;
    bool known = (size_t)error < sizeof descriptions / sizeof *descriptions && descriptions[error];
    return (size_t)snprintf(text, capacity, "%s",
                            known ? descriptions[error] : "A bad expression") +
           1;
}
