#include "say.h"
#include <stdio.h>

int main(void)
{
    char word[20];
    scanf("%19s", word);
    say("worker", word);
}
