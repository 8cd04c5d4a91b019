/* Matching a name against a pattern with *, ? and [...]. */
#include <ctype.h>
#include <string.h>

#include "c/pattern.h"
#include "c/public.h"

static int folded(char character, int flags)
{
    return flags & FNM_CASEFOLD ? tolower((unsigned char)character) : (unsigned char)character;
}

/* Returns what follows the pattern's first item if that takes the character, or else NULL. */
static const char *take(const char *pattern, char character, bool hidden, int flags)
{
    int wanted = folded(character, flags);
    if (*pattern == '?')
        return hidden ? NULL : pattern + 1;
    if (*pattern == '[') {
        bool inverted = pattern[1] == '!' || pattern[1] == '^', found = false;
        const char *next = pattern + 1 + inverted;
        const char *end = *next != '\0' ? strchr(next + 1, ']') : NULL;
        for (; end != NULL && next < end; next++) {
            int low = folded(*next, flags);
            if (next[1] == '-' && next + 2 < end)
                next += 2;
            found |= low <= wanted && wanted <= folded(*next, flags);
        }
        if (end != NULL)
            return found != inverted && !hidden ? end + 1 : NULL;
    }
    if (*pattern == '\\' && !(flags & FNM_NOESCAPE))
        pattern++;
    return folded(*pattern, flags) == wanted ? pattern + 1 : NULL;
}

/* Whether only itself, and no wildcard, can match this character of the name. */
static bool is_hidden(const char *name, const char *at, int flags)
{
    bool starts_part = at == name || (flags & FNM_PATHNAME && at[-1] == '/');
    return (*at == '/' && flags & FNM_PATHNAME) ||
           (*at == '.' && flags & FNM_PERIOD && starts_part);
}

/* When an item fails, the last star takes one more character, and the rest is tried again. */
int __baton_match_name(const char *pattern, const char *name, int flags)
{
    const char *after_star = NULL, *star_end = NULL;
    for (const char *at = name; *at != '\0' || *pattern != '\0';) {
        const char *rest;
        if (*pattern == '*' && !(*at == '.' && is_hidden(name, at, flags))) {
            after_star = ++pattern;
            star_end = at;
        } else if (*at != '\0' && (rest = take(pattern, *at, is_hidden(name, at, flags), flags))) {
            pattern = rest;
            at++;
        } else if (after_star != NULL && *star_end != '\0' && !is_hidden(name, star_end, flags)) {
            pattern = after_star;
            at = ++star_end;
        } else {
            return FNM_NOMATCH;
        }
    }
    return 0;
}
PUBLIC_ALIAS(fnmatch, __baton_match_name);
