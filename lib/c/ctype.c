/* Classes of characters, in ASCII. */
#include <ctype.h>
#include <stdbool.h>

#include "c/public.h"

static bool between(int character, int first, int last)
{
    return character >= first && character <= last;
}

PUBLIC int isdigit(int character)
{
    return between(character, '0', '9');
}

PUBLIC int islower(int character)
{
    return between(character, 'a', 'z');
}

PUBLIC int isupper(int character)
{
    return between(character, 'A', 'Z');
}

PUBLIC int isalpha(int character)
{
    return islower(character) || isupper(character);
}

PUBLIC int isalnum(int character)
{
    return isalpha(character) || isdigit(character);
}

PUBLIC int isxdigit(int character)
{
    return isdigit(character) || between(character, 'a', 'f') || between(character, 'A', 'F');
}

PUBLIC int isblank(int character)
{
    return character == ' ' || character == '\t';
}

PUBLIC int isspace(int character)
{
    return character == ' ' || between(character, '\t', '\r');
}

PUBLIC int iscntrl(int character)
{
    return between(character, 0, 31) || character == 127;
}

PUBLIC int isprint(int character)
{
    return between(character, ' ', '~');
}

PUBLIC int isgraph(int character)
{
    return between(character, '!', '~');
}

PUBLIC int ispunct(int character)
{
    return isgraph(character) && !isalnum(character);
}

PUBLIC int isascii(int character)
{
    return between(character, 0, 127);
}

PUBLIC int toascii(int character)
{
    return character & 127;
}

PUBLIC int tolower(int character)
{
    return isupper(character) ? character - 'A' + 'a' : character;
}

PUBLIC int toupper(int character)
{
    return islower(character) ? character - 'a' + 'A' : character;
}
