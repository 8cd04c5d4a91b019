/* Copies its input to its output, and to files. */
#include "utility.h"

#include <fcntl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    int first = argc > 1 && strcmp(argv[1], "-a") == 0 ? 2 : 1, count = 0;
    if (first < argc && argv[first][0] == '-')
        usage("tee [-a] [FILE...]");
    int outputs[argc];
    outputs[count++] = STDOUT_FILENO;
    for (int i = first; i < argc; i++) {
        outputs[count] =
            open(argv[i], O_WRONLY | O_CREAT | (first == 2 ? O_APPEND : O_TRUNC), 0666);
        check(outputs[count++] < 0 ? errno : 0, argv[i]);
    }
    char buffer[4096];
    for (ssize_t size; (size = read(STDIN_FILENO, buffer, sizeof buffer)) != 0;) {
        check(size < 0 ? errno : 0, "tee: cannot read");
        for (int i = 0; i < count; i++) {
            ssize_t written = write(outputs[i], buffer, size);
            check(written < 0 ? errno : written < size ? ENOSPC : 0, "tee: cannot write");
        }
    }
    return 0;
}
