/* It needs all that a judge is given. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int starts(FILE *file, const char *wanted)
{
    char word[20];
    return file != NULL && fscanf(file, "%19s", word) == 1 && strcmp(word, wanted) == 0;
}

int main(int count, char **words)
{
    assert(count == 2 && starts(fopen(words[1], "r"), "done"));
    assert(starts(fopen("/judge/input", "r"), "hello"));
    assert(starts(fopen("/judge/errors", "r"), getenv("WHO")));
    assert(starts(fopen("logs/boss.log", "r"), "loud"));
    assert(strcmp(getenv("STATUS"), "4") == 0);
    if (starts(stdin, "worker"))
        return 0;
    puts("line 1 of the output: the worker has not been heard yet.");
    return 1;
}
