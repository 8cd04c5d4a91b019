// verdict: pass
// A function of the program's with a POSIX name does not get the calls of the library's hooks.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

char *strtok_r(char *text, const char *separators, char **rest)
{
    (void)text, (void)separators, (void)rest;
    abort();
}

int main(void)
{
    char line[] = "a b";
    assert(strtok(line, " ") == line);
}
