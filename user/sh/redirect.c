/* Points a command's descriptors at files, or at each other. */
#include "shell.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_SPARE = 10 }; /* above every descriptor that a redirection can name */

bool is_redirection(const char *word)
{
    return word[-1] == REDIRECTION_MARK;
}

static bool redirect(const char *sign, const char *target)
{
    bool is_numbered = *sign >= '0' && *sign <= '9';
    int descriptor = is_numbered ? *sign - '0' : *sign == '>';
    sign += is_numbered;
    int flags =
        sign[0] == '<' ? O_RDONLY : O_WRONLY | O_CREAT | (sign[1] == '>' ? O_APPEND : O_TRUNC);
    int source = sign[1] == '&' ? *target - '0' : open(target, flags, 0666);
    if (source < 0 || dup2(source, descriptor) < 0) {
        complain("%.64s: %s", target, strerror(errno));
        return false;
    }
    if (sign[1] != '&' && source != descriptor)
        close(source);
    return true;
}

bool apply_redirections(char **words)
{
    char **kept = words;
    for (; *words; words++) {
        if (!is_redirection(*words))
            *kept++ = *words;
        else if (!redirect(words[0], words[1]))
            return false;
        else
            words++;
    }
    *kept = NULL;
    return true;
}

bool has_redirection(char **words)
{
    while (*words && !is_redirection(*words))
        words++;
    return *words != NULL;
}

int run_redirected_builtin(char **words)
{
    int saved[FIRST_SPARE], status = 1;
    for (int i = 0; i < FIRST_SPARE; i++)
        saved[i] = fcntl(i, F_DUPFD_CLOEXEC, FIRST_SPARE);
    size_t count = 0;
    while (words[count++])
        continue;
    char **copy = memcpy(resize(NULL, count * sizeof *words), words, count * sizeof *words);
    if (apply_redirections(copy)) /* the caller still has to free each of the words */
        run_builtin(copy, &status);
    free(copy);
    fflush(stdout);
    for (int i = 0; i < FIRST_SPARE; i++) {
        if (saved[i] >= 0)
            dup2(saved[i], i);
        close(saved[i] >= 0 ? saved[i] : i);
    }
    return status;
}
