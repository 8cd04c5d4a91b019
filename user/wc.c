/* Counts the lines, words and bytes of its input. */
#include "utility.h"

#include <ctype.h>
#include <stdbool.h>

int main(int argc, char **argv)
{
    const char *only = argc > 1 ? argv[1] : "";
    if (argc > 2 || (argc == 2 && (strlen(only) != 2 || only[0] != '-' || !strchr("lwc", only[1]))))
        usage("wc [-l | -w | -c]");

    long lines = 0, words = 0, bytes = 0;
    bool in_word = false;
    for (int byte; (byte = getchar()) != EOF; bytes++) {
        lines += byte == '\n';
        words += !in_word && !isspace(byte);
        in_word = !isspace(byte);
    }
    check(ferror(stdin) ? errno : 0, "wc: cannot read");

    if (argc == 1)
        printf("%ld %ld %ld\n", lines, words, bytes);
    else if (only[1] == 'l')
        printf("%ld\n", lines);
    else
        printf("%ld\n", only[1] == 'w' ? words : bytes);
    return 0;
}
