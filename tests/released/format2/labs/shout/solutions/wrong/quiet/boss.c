#include "say.h"
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char **words)
{
    char word[20];
    if (count != 2) {
        return 2;
    }
    fscanf(fopen(words[1], "r"), "%19s", word);
    if (fork() == 0)
        execl("./worker", "worker", NULL);
    wait(NULL);
    say("boss", word);
    fprintf(stderr, "%s\n", getenv("WHO"));
    mkdir("logs", 0755);
    fprintf(fopen("logs/boss.log", "w"), "loud %d\n", LOUD);
    return 4;
}
