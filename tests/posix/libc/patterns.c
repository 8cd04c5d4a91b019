/* Regular expressions, and the utilities on lines of text that programs exec. */
// output: \A10\n9\n2:b1\n      2 A\n      1 B\nc\n\Z
#include "../expect.h"

#include <regex.h>

/* Expects the first two groups, as "whole/first", or "none" or "bad". */
static void expect_match(const char *pattern, int flags, const char *text, const char *expected)
{
    regex_t regex;
    regmatch_t groups[2];
    char found[64] = "bad";
    if (regcomp(&regex, pattern, flags) == 0) {
        if (regexec(&regex, text, 2, groups, 0) != 0)
            strcpy(found, "none");
        else
            snprintf(found, sizeof found, "%.*s/%.*s", groups[0].rm_eo - groups[0].rm_so,
                     text + groups[0].rm_so, groups[1].rm_eo - groups[1].rm_so,
                     groups[1].rm_so < 0 ? "" : text + groups[1].rm_so);
        regfree(&regex);
    }
    if (strcmp(found, expected) != 0)
        fprintf(stderr, "%s found %s, not %s\n", pattern, found, expected);
    EXPECT_OK(strcmp(found, expected));
}

int main(void)
{
    expect_match("a|ab|abc|x", REG_EXTENDED, "zabcd", "abc/");
    expect_match("(a|b)+c?$", REG_EXTENDED, "abd bab", "bab/b");
    expect_match("([[:digit:]]{2,3})-\\w*", REG_EXTENDED, "1-a 1234-b_c.", "234-b_c/234");
    expect_match("(a*)*b", REG_EXTENDED, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", "none");
    expect_match("^\\(a\\{2\\}\\)*+[^]x-z]$", 0, "aaaa+w", "aaaa+w/aa");
    expect_match("*a^$.", REG_ICASE, "*A^$!", "*A^$!/");
    expect_match("^b.*$", REG_NEWLINE, "a\nbc\nd", "bc/");
    const char *bad[] = {"(a", "[a", "a{2,1}", "[z-a]", "*a", "a\\", "[[:none:]]"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        expect_match(bad[i], REG_EXTENDED, "", "bad");

    EXPECT_OK(system("echo 9,10,2,9 | tr , '\\n' | sort -n -r -u | head -n 2"));
    EXPECT_OK(system("echo a b1 c | tr ' ' '\\n' | grep -n '[0-9]'"));
    EXPECT_OK(system("echo a,a,b | tr ,a-z '\\nA-Z' | uniq -c"));
    EXPECT_OK(system("echo a,b,xc | tr , '\\n' | tr -d x | tail -1"));
    EXPECT_EQUAL(system("echo a | grep -v -i A"), 1 << 8);
}
