/* Copies its input with some characters replaced, left out, or with -s not repeated. */
#include "utility.h"

#include <limits.h>
#include <stdbool.h>

enum { SET_SIZE = 1024 };

/* Writes out ranges such as a-z, and \n and \t. */
static void expand(const char *text, char set[SET_SIZE])
{
    if (strcmp(text, "[:lower:]") == 0 || strcmp(text, "[:upper:]") == 0)
        text = text[2] == 'l' ? "a-z" : "A-Z";
    size_t size = 0;
    for (; *text != '\0' && size + UCHAR_MAX + 1 < SET_SIZE; text++) {
        if (text[0] == '\\' && (text[1] == 'n' || text[1] == 't')) {
            set[size++] = *++text == 'n' ? '\n' : '\t';
        } else if (text[1] == '-' && text[2] >= text[0] && text[2] != '\0') {
            for (int each = (unsigned char)text[0]; each <= (unsigned char)text[2]; each++)
                set[size++] = (char)each;
            text += 2;
        } else {
            set[size++] = *text;
        }
    }
    set[size] = '\0';
}

int main(int argc, char **argv)
{
    bool deletes = argc > 1 && strcmp(argv[1], "-d") == 0;
    bool squeezes = argc > 1 && strcmp(argv[1], "-s") == 0;
    if (argc != 3 || *argv[2] == '\0')
        usage("tr FROM TO, tr -d CHARACTERS, or tr -s CHARACTERS");
    char from[SET_SIZE], to[SET_SIZE];
    expand(argv[1 + deletes + squeezes], from);
    expand(argv[2], to);

    size_t last = strlen(to) - 1;
    for (int byte, before = EOF; (byte = getchar()) != EOF; before = byte) {
        const char *found = byte != '\0' ? strchr(from, byte) : NULL;
        if (found == NULL)
            putchar(byte);
        else if (!deletes && !(squeezes && byte == before))
            putchar(to[(size_t)(found - from) < last ? (size_t)(found - from) : last]);
    }
    return 0;
}
