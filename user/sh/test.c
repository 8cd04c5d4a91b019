/* The commands `test` and `[`, which answer a question with their status. */
#include "shell.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char **next, **end;
static bool is_malformed;

static bool fail(const char *word, const char *reason)
{
    if (!is_malformed)
        complain("test: %.64s %s", word, reason);
    is_malformed = true;
    return false;
}

static bool take(const char *word)
{
    bool is_there = next < end && strcmp(*next, word) == 0;
    next += is_there;
    return is_there;
}

static long number(const char *text)
{
    char *rest;
    long value = strtol(text, &rest, 10);
    return rest > text && rest[strspn(rest, BLANKS)] == '\0' ? value : fail(text, "is no number");
}

static bool compare(const char *left, const char *sign, const char *right)
{
    if (sign[0] != '-')
        return (strcmp(left, right) == 0) == (sign[0] == '=');
    long a = number(left), b = number(right);
    return keyword_length(sign, a < b ? "-lt -le -ne" : a > b ? "-gt -ge -ne" : "-eq -le -ge");
}

static bool examine(char letter, const char *word)
{
    struct stat file;
    if (letter == 'n' || letter == 'z')
        return (*word == '\0') == (letter == 'z');
    if (is_one_of(letter, "rwx"))
        return access(word, letter == 'r' ? R_OK : letter == 'w' ? W_OK : X_OK) == 0;
    if (is_one_of(letter, "Lh"))
        return lstat(word, &file) == 0 && S_ISLNK(file.st_mode);
    return stat(word, &file) == 0 &&
           (letter == 'e' || (letter == 'f' && S_ISREG(file.st_mode)) ||
            (letter == 'd' && S_ISDIR(file.st_mode)) || (letter == 'p' && S_ISFIFO(file.st_mode)) ||
            (letter == 's' && file.st_size > 0));
}

static bool read_either(void);

static bool read_question(void)
{
    char **words = next;
    if (next == end)
        return fail(next[-1], "needs something after it");
    if (end - next >= 3 && keyword_length(next[1], "= == != -eq -ne -lt -le -gt -ge")) {
        next += 3;
        return compare(words[0], words[1], words[2]);
    }
    if (end - next >= 2 && keyword_length(*next, "-n -z -e -f -d -p -s -r -w -x -L -h")) {
        next += 2;
        return examine(words[0][1], words[1]);
    }
    if (end - next >= 2 && take("!"))
        return !read_question();
    if (end - next >= 2 && take("(")) {
        bool answer = read_either();
        return take(")") ? answer : fail(")", "is missing");
    }
    return **next++ != '\0';
}

static bool read_both(void)
{
    bool answer = read_question();
    while (take("-a"))
        answer &= read_question();
    return answer;
}

static bool read_either(void)
{
    bool answer = read_both();
    while (take("-o"))
        answer |= read_both();
    return answer;
}

static int decide(char **arguments, bool has_bracket)
{
    is_malformed = false;
    for (next = end = arguments; *end;)
        end++;
    if (has_bracket && (end == next || strcmp(*--end, "]") != 0))
        fail("]", "is missing");
    bool answer = next < end && read_either();
    if (next < end)
        fail(*next, "is unexpected");
    return is_malformed ? STATUS_USAGE : !answer;
}

int test(char **arguments)
{
    return decide(arguments, false);
}

int test_in_brackets(char **arguments)
{
    return decide(arguments, true);
}
