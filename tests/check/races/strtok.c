// verdict: race
// report: Data race on .*position_of_strtok
// Each thread splits a string of its own, but strtok keeps one position for all.
#include "../threads.h"

static void split(void)
{
    char line[] = "a b c";
    for (char *word = strtok(line, " "); word != NULL; word = strtok(NULL, " "))
        puts(word);
}

int main(void)
{
    start(2, split);
    join_all();
}
