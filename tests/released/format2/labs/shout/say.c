#include "say.h"
#include <stdio.h>

void say(const char *who, const char *what)
{
    printf("%s %s\n", who, what);
}
