/* Copies its input to its output. */
#include "utility.h"

#include <unistd.h>

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && strcmp(argv[1], "-") != 0))
        usage("cat (there are no files: it copies standard input)");

    char buffer[4096];
    ssize_t size;
    while ((size = read(STDIN_FILENO, buffer, sizeof buffer)) > 0) {
        for (ssize_t done = 0, written; done < size; done += written) {
            written = write(STDOUT_FILENO, buffer + done, size - done);
            check(written < 0 ? errno : 0, "cat: cannot write");
        }
    }
    check(size < 0 ? errno : 0, "cat: cannot read");
    return 0;
}
