/* Turns a regular expression into instructions. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "c/regex/code.h"

enum { CODE_LIMIT = 8192, UNBOUNDED = INT_MAX };

struct compiler {
    regex_t *regex;
    const char *next;
    int error;
};

static void insert(struct compiler *compiler, int place, instruction added)
{
    regex_t *regex = compiler->regex;
    size_t size = ((size_t)regex->__length + 1) * sizeof added;
    instruction *code = regex->__length < CODE_LIMIT ? realloc(regex->__code, size) : NULL;
    if (code == NULL) {
        compiler->error = REG_ESPACE;
        return;
    }
    memmove(code + place + 1, code + place, (size_t)(regex->__length++ - place) * sizeof added);
    code[place] = added;
    regex->__code = code;
}

static void emit(struct compiler *compiler, enum operation operation, int number)
{
    insert(compiler, compiler->regex->__length, (instruction){operation, number, {0}});
}

/* How long the operator is if it comes next, or else 0. The basic syntax escapes most of them. */
static int ahead(const struct compiler *compiler, char operator)
{
    int escapes = !(compiler->regex->__flags & REG_EXTENDED) && operator!= '*';
    return (!escapes || *compiler->next == '\\') && compiler->next[escapes] == operator? escapes + 1
                                                                                       : 0;
}

static bool skip(struct compiler *compiler, char operator)
{
    int length = ahead(compiler, operator);
    compiler->next += length;
    return length > 0;
}

static bool branch_ends(const struct compiler *compiler)
{
    return *compiler->next == '\0' || ahead(compiler, '|') || ahead(compiler, ')');
}

/* Returns how much of the text names a class, as [:alpha:] does, or 0. */
static size_t add_class(const char *text, bool set[])
{
    static const struct {
        const char *name;
        int (*holds)(int);
    } classes[] = {{"[:alnum:]", isalnum}, {"[:alpha:]", isalpha}, {"[:blank:]", isblank},
                   {"[:cntrl:]", iscntrl}, {"[:digit:]", isdigit}, {"[:graph:]", isgraph},
                   {"[:lower:]", islower}, {"[:print:]", isprint}, {"[:punct:]", ispunct},
                   {"[:space:]", isspace}, {"[:upper:]", isupper}, {"[:xdigit:]", isxdigit}};
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (strncmp(text, classes[i].name, strlen(classes[i].name)) != 0)
            continue;
        for (int character = 0; character <= UCHAR_MAX; character++)
            set[character] |= classes[i].holds(character) != 0;
        return strlen(classes[i].name);
    }
    return 0;
}

static void read_brackets(struct compiler *compiler, bool set[])
{
    const char *next = compiler->next;
    for (size_t length; *next != '\0' && (*next != ']' || next == compiler->next); next += length) {
        if ((length = add_class(next, set)) > 0)
            continue;
        length = next[1] == '-' && next[2] != ']' && next[2] != '\0' ? 3 : 1;
        int low = (unsigned char)next[0], high = (unsigned char)next[length - 1];
        if (high < low || (next[0] == '[' && next[1] == ':'))
            compiler->error = high < low ? REG_ERANGE : REG_ECTYPE;
        while (low <= high)
            set[low++] = true;
    }
    if (*next == '\0')
        compiler->error = REG_EBRACK;
    compiler->next = next + (*next == ']');
}

/* Reads what stands for one character. Returns whether the set is of those that it does not take.
 */
static bool read_set(struct compiler *compiler, bool set[])
{
    unsigned char first = (unsigned char)*compiler->next++;
    if (first == '[') {
        bool inverted = *compiler->next == '^';
        compiler->next += inverted;
        read_brackets(compiler, set);
        return inverted;
    }
    if (first != '\\') {
        set[first] = first != '.';
        return first == '.';
    }
    unsigned char escaped = (unsigned char)*compiler->next++;
    if (escaped == '\0' || isdigit(escaped) || strchr("bB<>", escaped) != NULL)
        compiler->error = isdigit(escaped) ? REG_ESUBREG : REG_EESCAPE;
    if (tolower(escaped) != 'w' && tolower(escaped) != 's') {
        set[escaped] = true;
        return false;
    }
    set['_'] = tolower(escaped) == 'w';
    add_class(set['_'] ? "[:alnum:]" : "[:space:]", set);
    return isupper(escaped);
}

static void compile_character(struct compiler *compiler)
{
    instruction take = {TAKE, 0, {0}};
    bool set[UCHAR_MAX + 1] = {0};
    bool inverted = read_set(compiler, set), folded = compiler->regex->__flags & REG_ICASE;
    for (int each = 1; each <= UCHAR_MAX; each++)
        take.set[each] =
            inverted != (folded ? set[tolower(each)] || set[toupper(each)] : set[each]);
    if (inverted && compiler->regex->__flags & REG_NEWLINE)
        take.set['\n'] = false;
    insert(compiler, compiler->regex->__length, take);
}

/* Makes the code from `start` on run at least `least` times, and at most `most`. */
static void repeat(struct compiler *compiler, int start, long least, long most)
{
    regex_t *regex = compiler->regex;
    int length = regex->__length - start;
    long copies = most == UNBOUNDED ? least + 1 : most;
    for (long copy = 0; copy < copies && !compiler->error; copy++) {
        bool loops = copy == least && most == UNBOUNDED;
        if (copy >= least)
            emit(compiler, EITHER, length + 1 + loops);
        for (int i = 0; i < length; i++)
            insert(compiler, regex->__length, regex->__code[start + i]);
        if (loops)
            emit(compiler, JUMP, -length - 1);
    }
    regex->__length -= length;
    memmove(regex->__code + start, regex->__code + start + length,
            (size_t)(regex->__length - start) * sizeof(instruction));
}

static long read_count(struct compiler *compiler, long otherwise)
{
    return isdigit((unsigned char)*compiler->next)
               ? strtol(compiler->next, (char **)&compiler->next, 10)
               : otherwise;
}

static bool compile_repetition(struct compiler *compiler, int start)
{
    long least = 0, most = UNBOUNDED;
    if (skip(compiler, '+')) {
        least = 1;
    } else if (skip(compiler, '?')) {
        most = 1;
    } else if (skip(compiler, '{')) {
        least = most = read_count(compiler, 0);
        if (*compiler->next == ',') {
            compiler->next++;
            most = read_count(compiler, UNBOUNDED);
        }
        if (!skip(compiler, '}') || most < least || least > CODE_LIMIT)
            compiler->error = REG_BADBR;
    } else if (!skip(compiler, '*')) {
        return false;
    }
    if (!compiler->error)
        repeat(compiler, start, least, most);
    return true;
}

static void compile_group(struct compiler *compiler, int number);

/* In the basic syntax, ^ and $ are anchors only at the two ends. */
static void compile_branch(struct compiler *compiler)
{
    regex_t *regex = compiler->regex;
    bool extended = regex->__flags & REG_EXTENDED;
    for (const char *first = compiler->next; !compiler->error && !branch_ends(compiler);) {
        int start = regex->__length;
        struct compiler after = {regex, compiler->next + 1, 0};
        if ((*compiler->next == '^' && (extended || compiler->next == first)) ||
            (*compiler->next == '$' && (extended || branch_ends(&after)))) {
            emit(compiler, *compiler->next++ == '^' ? LINE_START : LINE_END, 0);
            continue;
        }
        if (extended && strchr("*+?{", *compiler->next) != NULL) {
            compiler->error = REG_BADRPT;
        } else if (skip(compiler, '(')) {
            compile_group(compiler, (int)++regex->re_nsub);
            if (!compiler->error && !skip(compiler, ')'))
                compiler->error = REG_EPAREN;
        } else {
            compile_character(compiler);
        }
        while (!compiler->error && compile_repetition(compiler, start))
            continue;
    }
}

static void compile_group(struct compiler *compiler, int number)
{
    regex_t *regex = compiler->regex;
    emit(compiler, MARK, 2 * number);
    int start = regex->__length;
    compile_branch(compiler);
    while (!compiler->error && skip(compiler, '|')) {
        insert(compiler, start, (instruction){EITHER, regex->__length - start + 2, {0}});
        int jump = regex->__length;
        compile_branch(compiler);
        insert(compiler, jump, (instruction){JUMP, regex->__length - jump + 1, {0}});
    }
    emit(compiler, MARK, 2 * number + 1);
}

static void release(regex_t *regex)
{
    free(regex->__code);
    *regex = (regex_t){0};
}
PUBLIC_ALIAS(regfree, release);

PUBLIC int regcomp(regex_t *restrict regex, const char *restrict pattern, int flags)
{
    struct compiler compiler = {regex, pattern, 0};
    *regex = (regex_t){.__flags = flags};
    compile_group(&compiler, 0);
    if (!compiler.error && *compiler.next != '\0')
        compiler.error = REG_EPAREN;
    if (compiler.error)
        release(regex);
    return compiler.error;
}
