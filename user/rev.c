/* Prints each line backwards. */
#include "lines.h"

static void print(char *line, const char *file)
{
    (void)file;
    for (size_t end = strlen(line), start; end > 0; end = start) {
        for (start = end - 1; start > 0 && (line[start] & 0xc0) == 0x80;)
            start--; /* the bytes of one UTF-8 character keep their order */
        fwrite(line + start, 1, end - start, stdout);
    }
    putchar('\n');
    free(line);
}

int main(int argc, char **argv)
{
    if (getopt(argc, argv, "") != -1)
        usage("rev [FILE...]");
    for_each_line(argc, argv, print);
    return 0;
}
