/* Copies files, or else its input, to its output. */
#include "utility.h"

#include <fcntl.h>
#include <stdbool.h>
#include <unistd.h>

static bool copy(int from)
{
    char buffer[4096];
    ssize_t size;
    while ((size = read(from, buffer, sizeof buffer)) > 0) {
        for (ssize_t done = 0, written; done < size; done += written) {
            written = write(STDOUT_FILENO, buffer + done, size - done);
            check(written < 0 ? errno : 0, "cat: cannot write");
        }
    }
    return size == 0;
}

static int copy_named(const char *path)
{
    bool is_input = strcmp(path, "-") == 0;
    int from = is_input ? STDIN_FILENO : open(path, O_RDONLY);
    int status = from < 0 || !copy(from);
    if (status != 0)
        fprintf(stderr, "cat: %s: %s\n", is_input ? "cannot read" : path, strerror(errno));
    if (!is_input && from >= 0)
        close(from);
    return status;
}

int main(int argc, char **argv)
{
    if (argc > 1 && argv[1][0] == '-' && argv[1][1] != '\0')
        usage("cat [FILE...]");
    int status = argc == 1 ? copy_named("-") : 0;
    for (int i = 1; i < argc; i++)
        status |= copy_named(argv[i]);
    return status;
}
